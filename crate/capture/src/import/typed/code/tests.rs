use crate::import::Format;
use crate::import::testing::*;
use segscope::{Options, Simulator};

fn send(bytes: &str) -> String {
    let writes: String = bytes.split(';').map(|value| format!("  Wire.write({value});\n")).collect();
    format!("  Wire.beginTransmission(0x3E);\n{writes}  Wire.endTransmission();\n")
}

fn function(name: &str, body: &str) -> String {
    format!("void {name}() {{\n{body}}}\n")
}

#[test]
fn functions_run_when_they_are_called() {
    let on = function("on", &send("0xC8"));
    let reset = function("reset", &send("0xEA"));
    let off = function("off", &send("0xC0"));
    let sketch =
        format!("#include <Wire.h>\n{on}{off}{}{reset}void loop() {{}}\n", function("setup", "reset(); on(); on();"));
    assert_reads(TWO_WIRE, &sketch, Format::Arduino, "7C EA ; 7C C8 ; 7C C8");
    assert!(read(TWO_WIRE, &sketch).summary.notes[0].contains("never called were left out, such as \"off\" on line 7"));
    assert_eq!(read(TWO_WIRE, format!("{on}{}", function("start", "on();"))).transfers(), "7C C8");
    assert_refused(TWO_WIRE, format!("{on}{off}"), "\"on\" is one of several functions that nothing here calls");
}

#[test]
fn values_follow_the_rules_of_c() {
    for (before, value, byte) in [
        ("#define MODE 0x40 | 0x08\n", "0x80 | MODE & 0x0F", "C8"),
        ("#define TWO 1 + 1\n", "TWO * 4", "05"),
        ("byte mode = 0;\nmode = 0xC0 | 8;\n", "mode", "C8"),
        ("const int a = 1, b = a << 4;\n", "b + 010", "18"),
        ("", "(byte)0x1F0 >> 4", "0F"),
        ("byte v = 1;\n{ byte v = 2; }\n", "v", "01"),
        ("#ifndef ON\n#define ON B11001000\n#endif\n", "ON", "C8"),
        ("byte d[4] = {1, 2};\n", "d, sizeof(d) / sizeof(d[0]) - 1", "01 02 00"),
        ("", "\"A\\x42\"", "41 42"),
    ] {
        assert_eq!(read(TWO_WIRE, before.to_owned() + &send(value)).transfers(), format!("7C {byte}"), "{before}");
    }
}

#[test]
fn what_sends_nothing_may_stand_in_loops_and_conditions() {
    let checked =
        send("0xEA").replace("Wire.endTransmission();", "if (Wire.endTransmission() != 0) { fail(); return; }");
    let body = format!(
        "Serial.begin(9600);\nwhile (!Serial) delay(10);\n{checked}#ifdef DEBUG\nSerial.println(1);\n#endif\n{}",
        send("0xC8")
    );
    let idle = function("loop", "if (millis() > 5) Serial.println(F(\"up\"));");
    assert_reads(TWO_WIRE, &(function("setup", &body) + &idle), Format::Arduino, "7C EA ; 7C C8");
}

#[test]
fn a_sketch_that_needs_running_is_refused_at_the_first_reason() {
    let on = send("0xC8");
    for (code, words) in [
        (format!("for (int i = 0; i < 2; i++) {{\n{on}}}"), "line 1: \"for\" holds Wire calls"),
        (format!("if (digitalRead(2)) {{\n{on}}}"), "line 1: \"if\" holds"),
        (format!("#ifdef X\n{on}#endif"), "line 1: \"#ifdef X\" holds"),
        (format!("#ifdef X\n#define V 1\n#else\n#define V 2\n#endif\n{}", send("V")), "\"#else\" holds"),
        (function("loop", &on), "\"loop\" sends again and again"),
        (
            format!("void tell(byte b) {{\n{}}}\n{}", send("b"), function("setup", "tell(1);")),
            "\"tell\" takes arguments",
        ),
        (function("setup", &format!("lcd.begin();\n{on}")), "line 2: \"begin\" is a call whose effect is not known"),
        (function("setup", &format!("if (digitalRead(2)) return;\n{on}")), "\"return\" may keep"),
        (function("setup", &format!("while (1);\n{on}")), "\"while\" may keep"),
        (format!("{}ISR(INT0_vect) {{\n{on}}}", function("setup", &on)), "\"ISR\" may send at any time"),
        (format!("byte v = 1;\nif (millis()) v = 2;\n{}", send("v")), "\"v\" has no literal value"),
        (format!("byte v = 1;\n{}", send("v++;v")), "\"v\" has no literal value"),
        (format!("byte d[] = {{1}};\nd[0] = 2;\n{}", send("d, 1")), "line 2: \"d\" is changed here"),
        (format!("byte d[] = {{1}};\nbyte *p = d;\np[0] = 2;\n{}", send("d, 1")), "\"d\" is given a second name"),
        (format!("int d[] = {{1, 2}};\n{}", send("(byte *)d, 2")), "\"d\" has no literal value"),
        (
            format!("void f() {{ static byte n = 0;\n{}n = 1; }}\n{}", send("n"), function("setup", "f(); f();")),
            "\"n\" has no",
        ),
        (format!("class Lcd {{ Lcd() {{\n{on}}} }};\nLcd lcd;\n{}", function("setup", &on)), "\"class\" holds"),
        (format!("{}{}", function("f", "f();"), function("setup", &format!("{on}f();"))), "\"f\" calls itself"),
        (function("setup", "shiftOut(4, 5, LSBFIRST, 0x41);"), "\"shiftOut\" is a call"),
        (function("setup", "digitalWrite(4, HIGH);"), "\"digitalWrite\" drives pins"),
        (function("setup", &format!("{on}TWDR = 0xC0;")), "\"TWDR\" writes a register"),
    ] {
        assert_refused(TWO_WIRE, &code, words);
        assert_refused(TWO_WIRE, &code, "this is a C++ program");
    }
}

#[test]
fn what_a_function_may_change_is_not_sent_as_it_was() {
    for (helper, call, sent) in [
        ("void fill(byte *out) { out[1] = 2; }", "fill(d);", "d, 2"),
        ("void fill(byte out[]) { (*out)++; }", "fill(d + 1);", "d, 2"),
        ("byte *find() { return d; }", "byte *p = find(); p[0] |= 8;", "d, 2"),
        ("void enable(byte &mode) { mode |= 8; }", "enable(v);", "v"),
        ("void enable(byte &mode) { mode = 8; }", "enable(d[0]);", "d, 2"),
        ("void maybe() { if (millis()) return; v = 2; }", "maybe();", "v"),
    ] {
        let sketch =
            format!("byte d[] = {{1, 1}}, v = 1;\n{helper}\n{}", function("setup", &format!("{call}\n{}", send(sent))));
        assert_refused(TWO_WIRE, sketch, "needs running");
    }
    let shown = "byte d[] = {1, 1};\nvoid show(byte *bytes, byte n) { n++; Serial.println(bytes[0]); }\n";
    assert_eq!(
        read(TWO_WIRE, shown.to_owned() + &function("setup", &format!("show(d, 2);\n{}", send("d, 2")))).transfers(),
        "7C 01 01"
    );
    for change in ["out[0] = 2", "out += [2]"] {
        let python = format!(
            "import smbus\nd = [1]\ndef fill(out):\n    {change}\nfill(d)\nbus.write_i2c_block_data(0x3E, 0, d)\n"
        );
        assert_refused(TWO_WIRE, python, "needs running");
    }
}

#[test]
fn begin_sets_the_clock_again() {
    for (calls, is_fast) in [
        ("Wire.setClock(1000000); Wire.begin();", false),
        ("Wire.begin(); Wire.setClock(1000000);", true),
        ("Wire.begin(21, 22, 1000000);", true),
    ] {
        assert_eq!(
            read(TWO_WIRE, format!("{calls}\n{}", send("0xEA"))).findings().contains(&"timing"),
            is_fast,
            "{calls}"
        );
    }
}

#[test]
fn a_literal_clock_counts_and_otherwise_the_simulators_does() {
    assert!(read(TWO_WIRE, format!("Wire.setClock(1000000L);\n{}", send("0xEA"))).findings().contains(&"timing"));
    let entry = &read(TWO_WIRE, format!("Wire.setClock(10000);\n{}", send("0xEA"))).sim.log()[0];
    assert!((18.0..20.0).contains(&((entry.end_time - entry.time) * 10e3)), "two bytes are 18 clocks");
    for text in [send("0xEA"), "7C EA".into(), "{0x7C, 0xEA}".into()] {
        let mut options = Options::default();
        options.bus_hz = 1e6;
        let mut sim = Simulator::new(TWO_WIRE, options).unwrap();
        crate::import::load(&mut sim, text.as_bytes(), Default::default()).unwrap();
        assert!(sim.diagnostics().iter().any(|found| found.code == "timing"), "{text}");
    }
}

#[test]
fn a_wire_transfer_past_32_bytes_is_reported() {
    for (size, is_reported) in [(32, false), (33, true)] {
        let loaded = read(TWO_WIRE, format!("byte d[{size}] = {{0xC8}};\n{}", send("d, sizeof d")));
        assert_eq!(loaded.findings().contains(&"wire-buffer"), is_reported);
    }
}

#[test]
fn of_two_buses_the_chips_is_read() {
    let other = send("1").replace("Wire", "Wire1");
    let loaded = read(TWO_WIRE, other.replace("0x3E", "0x48") + &send("0xC8"));
    assert_eq!((loaded.transfers().as_str(), loaded.assumed().contains("only \"Wire\" was read")), ("7C C8", true));
    let waited = read(TWO_WIRE, format!("delay(500);\n{}{}", other.replace("0x3E", "0x48"), send("0xC8")));
    assert!(waited.sim.log()[0].time >= 0.5, "a wait counts on every bus");
    assert_refused(TWO_WIRE, other + &send("0xC8"), "more than one addresses");
}

#[test]
fn the_hal_and_python_send_what_their_arguments_say() {
    let hal = "void start(void)\n{\n uint8_t a[] = {0xEA, 0xC8, 1}, b[2] = {0x0A};\n HAL_I2C_Master_Transmit(&hi2c1, 0x7C, a, 2, 9);\n HAL_Delay(5);\n HAL_I2C_Mem_Write(&hi2c1, 0x3E << 1, 4, I2C_MEMADD_SIZE_8BIT, b, sizeof(b), 9);\n}\n";
    assert_reads(TWO_WIRE, hal, Format::Array, "7C EA C8 ; 7C 04 0A 00");
    let python = "import time\nfrom smbus2 import SMBus\nLCD = 0x3E\nFONT = [1, 2]\n\ndef show():\n    \"\"\"Two\n    digits.\"\"\"\n    bus.write_i2c_block_data(LCD, 0, [0x0A] + [0xBC] * 2)\n\nwith SMBus(1) as bus:\n    bus.write_byte(LCD, 0xEA)\n    time.sleep(0.5)\n    show()\n    bus.write_word_data(LCD, 0, 0x1234)\n";
    assert_reads(TWO_WIRE, python, Format::Array, "7C EA ; 7C 00 0A BC BC ; 7C 00 34 12");
    assert!(read(TWO_WIRE, python).sim.log()[1].time > 0.5);
    let fast = "from machine import I2C, Pin\ni2c = I2C(0, scl=Pin(1), freq=1_000_000)\ni2c.writeto(0x3E, b'\\xc8')\n";
    assert!(read(TWO_WIRE, fast).findings().contains(&"timing"));
}

#[test]
fn other_programs_are_named_by_their_language() {
    for (code, words) in [
        (
            "import smbus\nfor b in [1, 2]:\n    bus.write_byte(0x3E, b)\n",
            "line 2: \"for\" holds Wire calls or other traffic: this is a Python program",
        ),
        ("import smbus\nd = [1]\nd.append(2)\nbus.writeto(0x3E, d)\n", "\"append\" is a call"),
        ("import smbus\nd = [1]\ne = d\ne[0] = 2\nbus.writeto(0x3E, d)\n", "second name"),
        ("import smbus\nN = 9 // 2\nbus.writeto(0x3E, [0] * N)\n", "literal count"),
        ("import smbus\n[bus.write_byte(0x3E, 1) for _ in range(2)]\n", "\"for\" holds"),
        (
            "uint8_t on[] = {0xC8};\nint main(void) {\n bus_send(0x3E, on, 1);\n}\n",
            "line 3: \"bus_send\" is a call whose effect is not known: this is a C program",
        ),
        ("fn on(bus: &mut I) {\n bus.write(0x3E, &[0xC8]).unwrap();\n}\n", "this is a Rust program"),
        ("#include <stdint.h>\n#define LCD 0x3E\n", "part of a C program with no calls"),
    ] {
        assert_refused(TWO_WIRE, code, words);
    }
}

#[test]
fn arrays_with_no_code_around_them_are_transfers() {
    for code in [
        "#define ADDR 0x3E\nconst uint8_t a[] PROGMEM = {\n ADDR << 1, // address\n 0xEA,\n};\nstatic byte b[3] = {0x7C, 0xC8};\n",
        "a = [0x7C] + [0xEA]\nb = bytes.fromhex('7c c8 00')\n",
        "a = (0x7C, 0xEA)\nb = bytearray(b'\\x7c\\xc8\\0')\n",
        "const A: [u8; 2] = [0x7C, 0xEA];\nlet b = &[0x7C, 0xC8, 0];\n",
        "const a = new Uint8Array([124, 234]);\nbyte[] b = {(byte)0x7C, (byte)0xC8, 0};\n",
        "reset; then on\na = [0x7C, 0xEA]\nb = [0x7C, 0xC8, 0]\n",
        "[[124, 234],\n [124, 200, 0]]\n",
        "{0x7C, 0xEA},\n{0x7C, 0xC8, 0}\n",
        "all = {\n 'a': [0x7C, 0xEA],\n 'b': [0x7C, 0xC8, 0],\n}\n",
        "[10:00:01] TX: [0x7c, 0xea]\n[10:00:02] TX: [0x7c, 0xc8, 0x0]\n",
    ] {
        assert_reads(TWO_WIRE, code, Format::Array, "7C EA ; 7C C8 00");
    }
    assert_eq!(read(TWO_WIRE, "write to 0x3C: [0xEA, 0xC8]").transfers(), "78 EA C8");
}

#[test]
fn arrays_whose_meaning_is_in_doubt_are_refused() {
    for (code, words) in [
        (format!("char bits[] = {{{}}};", "1,0,".repeat(20)), "may be bits"),
        (format!("byte FONT[] = {{{}}};", "0xFA,".repeat(10)), "named like a font"),
        ("struct pins p = {6, 7};\nbyte a[] = {0xEA};".into(), "\"p\" is not an array of bytes"),
        ("step_t s[] = {{0x3E, {0xEA}}};".into(), "mixes lists with other values"),
        ("a = [0x7C]\nb = a + [0xC8]".into(), "built into another array"),
        ("a = [0x7C]\na += [0xC8]".into(), "changes a value"),
        ("byte a[2] = {0x7C};\na[1] = 0xC8;".into(), "line 2: \"a\" is changed here"),
        ("byte a[] = {0x7C,\n#if X\n0xE9,\n#endif\n0xC8};".into(), "depends on an #if"),
        ("byte a[N] = {0x7C};".into(), "\"N\" has no literal value"),
        ("byte a[] = {0x7C, 0xEA".into(), "never closed"),
        ("a = [0x7C, 0xEA]\n7C C8".into(), "line 2: \"7C C8\""),
    ] {
        assert_refused(TWO_WIRE, code, words);
    }
}
