//! The examples of docs/rust.md, word for word. They run natively, and as a module of the tests in browsers.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiBus};
use segscope::{Options, Simulator, SpiOptions, hal::Board};

fn board(part: &str) -> Board {
    Board::new(Simulator::new(part, Options::default()).unwrap())
}

/// The driver under test. On the default glass a digit is one byte, whose bits are a f e d b g c and the point.
fn show<B: I2c>(bus: &mut B, digits: [usize; 2]) -> Result<(), B::Error> {
    const FONT: [u8; 10] = [0xfa, 0x0a, 0xbc, 0x9e, 0x4e, 0xd6, 0xf6, 0x8a, 0xfe, 0xde];
    bus.write(0x3e, &[0xea, 0x00, FONT[digits[0]], FONT[digits[1]]])?; // reset, address 0, data
    bus.write(0x3e, &[0xc8]) // display on
}

#[test]
fn it_shows_the_number() {
    let board = board("BU9799KV");
    show(&mut board.i2c(400e3), [4, 2]).unwrap();
    board.assert_shows("42");
}

#[test]
fn a_bus_at_one_megahertz_is_too_fast() {
    let board = board("BU9799KV");
    show(&mut board.i2c(1e6), [4, 2]).unwrap();
    assert!(board.diagnostics().iter().any(|finding| finding.code == "timing"));
}

#[test]
fn it_reports_a_chip_with_no_power() {
    let board = board("BU9799KV");
    board.run("supply vdd=0 vlcd=0").unwrap();
    assert!(show(&mut board.i2c(400e3), [4, 2]).is_err());
}

fn read_keys(bus: &mut impl SpiBus, select: &mut impl OutputPin) -> Option<u32> {
    let mut reply = [0; 4];
    bus.write(&[0x43]).ok()?;
    select.set_high().ok()?;
    bus.read(&mut reply).ok()?;
    select.set_low().ok()?;
    Some(u32::from_le_bytes(reply))
}

#[test]
fn it_reads_a_key() {
    let board = board("BU91520KV-M");
    board.run("begin\npress KD17").unwrap();
    board.delay().delay_ms(20);
    let (mut bus, mut select) = (board.spi(SpiOptions::default()), board.pin("SCE").unwrap());
    assert_eq!(read_keys(&mut bus, &mut select), Some(1 << 17));
}

#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

#[cfg(target_arch = "wasm32")]
#[test]
fn it_draws_the_glass_and_the_waveforms() {
    use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, wasm_bindgen::JsCast};

    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    let context: CanvasRenderingContext2d = canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    let pixels = || context.get_image_data(0.0, 0.0, 300.0, 150.0).unwrap().data().0;
    let dark_pixels = || pixels().chunks(4).filter(|rgba| rgba[1] < 100 && rgba[3] == 255).count();

    let board = board("BU9799KV");
    segscope_canvas::draw_glass(&board.sim(), &canvas).unwrap();
    let when_blank = dark_pixels();
    show(&mut board.i2c(400e3), [4, 2]).unwrap();
    board.delay().delay_ms(500); // the segments take time to get dark
    segscope_canvas::draw_glass(&board.sim(), &canvas).unwrap();
    assert!(dark_pixels() > when_blank);

    let glass = pixels();
    segscope_canvas::draw_waveforms(&board.sim(), &canvas, &["COM0", "COM0-SEG1"], 0.4..0.425).unwrap();
    assert!(pixels() != glass);
}
