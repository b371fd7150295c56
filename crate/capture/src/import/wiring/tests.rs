use crate::import::edges::testing::{BYTES, SENT, Wave, high_first, i2c, i2c_bits, spi, three_wire};
use crate::import::testing::{Loaded, THREE_WIRE, TWO_WIRE, read, shown, try_read};
use crate::import::{CaptureOptions, Channels};

const SENSOR: &[&[u8]] = &[&[0x90, 0x01, 0x60], &[0x90, 0x00]];
const FRAMES: &[&[u8]] = &[&[0x41, 0x0a, 0xbc, 0, 0, 0, 0, 0, 0, 0], &[0x41, 0, 0, 0, 0, 0, 0, 0, 0, 0x80]];

fn pins(loaded: &Loaded) -> String {
    let pins = loaded.summary.channels.iter().map(|channel| channel.pin.unwrap_or("-"));
    pins.collect::<Vec<_>>().join(",")
}

#[track_caller]
fn assert_wrong_bus(part: &str, file: &str, words: &str) {
    let loaded = read(part, file);
    assert_eq!((&*loaded.transfers(), loaded.findings()), ("", vec!["wrong-bus"]));
    assert!(loaded.summary.notes.concat().contains(words), "{:?}", loaded.summary.notes);
}

#[test]
fn an_exact_name_beats_a_loose_one_with_the_same_traffic() {
    let loaded = read(TWO_WIRE, i2c(BYTES).beside(&i2c(BYTES), 2).csv("scl_o,sda_o,scl,sda"));
    assert_eq!((&*pins(&loaded), &*loaded.transfers(), &*loaded.assumed()), ("-,-,SCL,SDA", SENT, ""));
}

#[test]
fn a_name_that_behaviour_does_not_bear_out_is_passed_over_and_that_is_said() {
    let loaded = read(TWO_WIRE, i2c(BYTES).csv("D0,D1,SCL,SDA"));
    assert_eq!((&*pins(&loaded), &*loaded.transfers()), ("SCL,SDA,-,-", SENT));
    assert!(loaded.assumed().contains("SCL is \"D0\""));
}

#[test]
fn the_bus_that_addresses_the_chip_is_read_and_the_other_is_offered() {
    let file = i2c(SENSOR).beside(&i2c(BYTES), 2).csv("SCL,SDA,D2,D3");
    let loaded = read(TWO_WIRE, &file);
    assert_eq!(loaded.transfers(), SENT);
    let other = loaded.summary.assumptions.iter().find_map(|it| it.alternative.clone()).unwrap();
    assert_eq!(try_read(TWO_WIRE, &file, other).unwrap().transfers(), "90 01 60 ; 90 00");
}

#[test]
fn a_chip_that_is_addressed_late_is_still_found() {
    let late = [vec![&[0x90, 0x55, 0x55, 0x55][..]; 500], BYTES.to_vec()].concat();
    let loaded = read(TWO_WIRE, i2c(SENSOR).beside(&i2c(&late), 2).csv("scl0,sda0,scl1,sda1"));
    assert_eq!(pins(&loaded), "-,-,SCL,SDA");
}

#[test]
fn busy_channels_do_not_hide_the_bus() {
    let noise =
        |time: u64| (time + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23).wrapping_mul(0x2545_f491) >> 3;
    let busy = Wave((0..1500).map(|time| (time, noise(time) << 1 | time & 1)).collect());
    let names: Vec<_> = (0..64).map(|channel| format!("D{channel}")).collect();
    let wave = busy.map(|sample| sample & (u64::MAX >> 2)).beside(&i2c(BYTES), 62);
    assert_eq!(read(TWO_WIRE, wave.csv(&names.join(","))).transfers(), SENT);
}

#[test]
fn no_bus_is_found_by_chance_among_the_bits_of_registers() {
    let names: Vec<_> = (0..64).map(|channel| format!("D{channel}")).collect();
    let mut state = 1u64;
    let mut next = |sample: u64| {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        // The low bits of a register change most.
        sample ^ (state >> 32 ^ state << 20) >> (state >> 58)
    };
    for length in [200, 500, 3000] {
        let samples = (0..length).scan(0, |sample, time| {
            *sample = next(*sample);
            Some((time, *sample))
        });
        let file = Wave(samples.collect()).csv(&names.join(","));
        for part in [TWO_WIRE, THREE_WIRE] {
            assert_wrong_bus(part, &file, "This is not");
        }
    }
}

#[test]
fn spi_is_never_taken_for_i2c() {
    let streams: [&[&[u8]]; 3] = [
        &[&[0x7c, 0xea, 0x31, 0xc8, 0x55, 0x0f, 0x93, 0x10], &[0x7c, 0x80, 0x0a, 0xbc, 0x77, 0x21, 0xf0, 0x02]],
        &[&[0x7c, 0xea], &[0x7c, 0x00, 0x0a, 0xbc], &[0x7c, 0xc8]],
        &[&[0x80, 0x10, 0, 0x08], &[0xae]],
    ];
    for mode in 0..4 {
        for frames in streams {
            for names in ["SCL,SDA,CS", "SCL,SDA", "D0,D1,D2", "CLK,MOSI,CS"] {
                assert_wrong_bus(TWO_WIRE, &spi(mode, frames).csv(names), "SPI");
            }
        }
    }
}

#[test]
fn a_select_line_gives_away_spi_that_is_i2c_edge_for_edge() {
    assert_wrong_bus(TWO_WIRE, &spi(3, &[&[0x7c, 0, 0, 0, 0, 0, 0, 0]]).csv("SCL,SDA,CS"), "SPI");
}

#[test]
fn i2c_of_64_clocks_is_still_i2c() {
    let bytes: &[u8] = &[0x7c, 0, 1, 2, 3, 4, 5];
    assert_eq!(read(TWO_WIRE, i2c(&[bytes, bytes]).csv("D0,D1")).summary.transfers, 2);
}

#[test]
fn malformed_i2c_for_the_chip_still_plays() {
    let without_acknowledges = high_first(&[0x7c, 0xea, 0xc8]);
    let cut_short = [high_first(&[0x7c]), vec![false; 10], vec![true, false, true, false, true]].concat();
    for bits in [without_acknowledges, cut_short] {
        assert!(read(TWO_WIRE, i2c_bits(&[bits]).csv("SCL,SDA")).transfers().starts_with("7C"));
    }
}

/// The first finding is the swap, the chip gets nothing, and the offered reading gets the traffic.
#[track_caller]
fn assert_swapped(part: &str, file: &str, sent: &str) -> Loaded {
    let loaded = read(part, file);
    assert_eq!(loaded.findings().first(), Some(&"swapped-pins"), "{file:.40}");
    assert!(!loaded.transfers().contains(&sent[..5]), "{file:.40}");
    let relabelled = try_read(part, file, loaded.summary.assumptions[0].alternative.clone().unwrap()).unwrap();
    assert_eq!((&*relabelled.transfers(), relabelled.findings().contains(&"swapped-pins")), (sent, false));
    loaded
}

#[test]
fn swapped_scl_and_sda_are_played_as_named_and_keep_their_released_code() {
    let file = i2c(BYTES).csv("SDA,SCL");
    assert!(assert_swapped(TWO_WIRE, &file, SENT).findings().contains(&"wrong-bus"));
    let channels = Some(Channels(["SCL", "SDA"].map(|pin| (pin.into(), pin.into())).into()));
    let insisted = try_read(TWO_WIRE, &file, CaptureOptions { channels, ..CaptureOptions::default() }).unwrap();
    assert_eq!(insisted.findings(), ["swapped-pins", "wrong-bus"]);
    assert_swapped(TWO_WIRE, &i2c(BYTES).csv("D0,SCL"), SENT);
}

#[test]
fn any_two_lines_of_a_three_wire_bus_may_be_swapped() {
    let frame = [&[0x42, 0x0a, 0xbc][..], &[0; 10]].concat();
    let wave = three_wire(&[&frame, &frame], 1);
    let sent = shown([&frame, &frame]);
    for names in [
        "SDI,SCL,SCE",
        "SCE,SDI,SCL",
        "SCL,SCE,SDI",
        "SDI,SCE,SCL",
        "SCL,SDO,SCE,SDI",
        "CL,DO,CE,DI",
        "SCK,MISO,CS,MOSI",
        "SCL,SDO,SCE",
        "SCL,SDI,INHb,SCE",
    ] {
        assert_swapped("BU91520KV-M", &wave.csv(names), &sent);
    }
    assert_eq!(read("BU91520KV-M", wave.csv("SCK,SDO,CS")).transfers(), sent, "these are a controller's own names");
    assert_swapped(THREE_WIRE, &three_wire(FRAMES, 1).csv("SCL,SDO,SCE,SDI"), &shown(FRAMES));
}

#[test]
fn a_graphic_displays_data_command_line_is_not_sce() {
    let commands: &[&[u8]] = &[&[0x54, 0, 0, 0, 0xf7], &[0xd4, 0, 0, 0x80, 0xfc], &[0x34, 1, 2, 3, 4, 5, 6]];
    let wave = three_wire(commands, 1);
    let last = wave.0.len() - 1;
    let selected =
        Wave((0..).zip(&wave.0).map(|(at, &(time, it))| (time, it | u64::from(at == 0 || at == last) << 3)).collect());
    for part in [THREE_WIRE, "BU91520KV-M"] {
        for file in [
            selected.csv("CLK,MOSI,DC,CS"),
            selected.csv("D0,D1,D2,D3"),
            wave.csv("SCK,MOSI,D/C"),
            wave.csv("D0,D1,D2"),
        ] {
            assert_wrong_bus(part, &file, "This is not");
        }
    }
}

#[test]
fn a_named_channel_that_never_moves_is_not_played() {
    assert_wrong_bus(TWO_WIRE, &i2c(BYTES).map(|it| it | 0b10).csv("SCL,SDA"), "never moves");
    assert_wrong_bus(THREE_WIRE, &three_wire(FRAMES, 1).map(|it| it & !0b10).csv("SCL,SDI,SCE"), "SDI never moves");
    for names in ["SCL,SDI,SCE", "CLK,MOSI,CS"] {
        assert_wrong_bus(THREE_WIRE, &three_wire(FRAMES, 99).csv(names), "SCE never moves");
    }
}

#[test]
fn an_early_select_and_a_late_data_line_are_played_as_recorded() {
    let wave = three_wire(FRAMES, 1);
    let shifted = |mask: u64, by: isize| {
        let other = |at: usize| wave.0[at.saturating_add_signed(by).min(wave.0.len() - 1)].1;
        Wave(wave.0.iter().enumerate().map(|(at, &(time, it))| (time, it & !mask | other(at) & mask)).collect())
    };
    let early = shifted(0, 0).0.into_iter().zip(shifted(0b100, 3).0).map(|((time, it), (_, ahead))| (time, it | ahead));
    for wave in [Wave(early.collect()), shifted(0b010, -2)] {
        for names in ["D0,D1,D2", "SCK,MOSI,CS", "SCL,SDI,SCE"] {
            let loaded = read(THREE_WIRE, wave.csv(names));
            assert_eq!((&*pins(&loaded), loaded.summary.transfers), ("SCL,SDI,SCE", 2), "{names}");
        }
    }
}

#[test]
fn a_three_wire_bus_is_found_however_its_select_is_driven() {
    let payloads: Vec<_> = FRAMES.iter().map(|frame| &frame[1..]).collect();
    let inverted = |wave: Wave| wave.map(|sample| sample ^ 0b100);
    let waves = [
        three_wire(FRAMES, 1),
        three_wire(FRAMES, 0),
        three_wire(&payloads, 0),
        inverted(three_wire(FRAMES, 0)),
        inverted(three_wire(FRAMES, 1)),
        inverted(three_wire(&payloads, 0)),
    ];
    for wave in waves {
        for names in ["Channel 0,Channel 1,Channel 2", "SCK,MOSI,NSS", "SCL,SDI,SCE", "SCL,SDA,CS"] {
            assert_eq!(pins(&read(THREE_WIRE, wave.csv(names))), "SCL,SDI,SCE", "{names}");
        }
    }
}

#[test]
fn each_bus_is_named_to_the_other_family() {
    assert_wrong_bus(THREE_WIRE, &i2c(BYTES).csv("SCL,SDA"), "look like I²C");
    assert_wrong_bus(TWO_WIRE, &three_wire(FRAMES, 1).csv("SCL,SDI,SCE"), "look like a 3-wire bus");
}
