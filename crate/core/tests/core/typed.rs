use crate::support::*;
use segscope::typed::*;

#[test]
fn typed_settings_send_what_their_names_do() {
    let common = || Settings::new().bias(Bias::Third).bias(Bias::Half).clock(Clock::External).display(false);
    let two_wire =
        common().frame_rate(64).inversion(Inversion::Frame).power_mode(PowerMode::High).evr(3).blink(Blink::HalfHertz);
    let three_wire =
        common().duty(Duty::Third).outputs(2).output(2, Output::GeneralPurpose).pwm_duty(1, 200).pwm_rate(586);
    for (part, settings, words) in [
        (
            "BU9799KV",
            two_wire.all_on(true).all_off(true).address_high(true).address(33),
            "frameRate=64 inversion=frame powerMode=high evr=3 blink=0.5 allOn=on allOff=on addressHigh=on address=33",
        ),
        (
            KEYED,
            three_wire.key_lines(4).power_saving_from_line(5),
            "duty=1/3 outputs=2 output2=gpo pwmDuty1=200 pwmRate=586 keyLines=4 powerSaving=KS5-6",
        ),
    ] {
        let mut sim = ran(part, "");
        sim.begin(&settings).unwrap();
        assert_eq!(sim.state(), ran(part, &format!("begin bias=1/2 clock=external display=off {words}")).state());
    }
    assert!(ran(KEYED, "").configure(&Settings::new().evr(1)).unwrap_err().to_string().contains("no setting \"evr\""));
}

#[test]
fn a_typed_glass_is_wired_as_given() {
    let wires = std::array::from_fn(|index| (1 + index as u8 / 4, 1 + index as u8 % 4));
    let glass = GlassSpec::Row { characters: vec![Character::fourteen(wires)], icons: Vec::new() };
    // A T is segments a, i and l: the first, the ninth and the twelfth.
    let sim = with(KEYED, |options| options.glass = glass.into(), "begin\nprint \"T\"");
    assert_eq!(lit(&sim), "S1/COM1 S3/COM1 S3/COM4");
}
