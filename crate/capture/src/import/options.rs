use segscope::time::{SECOND, Time};
use segscope::value::Input;
use segscope::{Result, Value};
use serde::Serialize;

macro_rules! formats {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "CaptureFormat"))]
        pub enum Format {
            #[default]
            $(#[serde(rename = $name)] $variant,)*
        }

        impl Format {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            const NAMES: &[&str] = &[$($name),*];

            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    };
}

formats! {
    Script "script",
    Hex "hex",
    Array "array",
    Arduino "arduino",
    BusPirate "bus-pirate",
    I2cTools "i2c-tools",
    Binary "binary",
    Vcd "vcd",
    SigrokSession "sigrok-session",
    SigrokCsv "sigrok-csv",
    SaleaeCsv "saleae-csv",
    Logic1Results "logic1-results",
    LogicPackets "logic-packets",
    Logic2Table "logic2-table",
    SigrokAnnotations "sigrok-annotations",
    SaleaeSession "saleae-session",
    DsviewSession "dsview-session",
    ScopeCsv "scope-csv",
    DsviewDecoder "dsview-decoder",
    KingstRows "kingst-rows",
    Logic2Terminal "logic2-terminal",
    WaveformsSpy "waveforms-spy",
    LinuxTrace "linux-trace",
}

/// For each of the chip's pins, the name of the capture's channel that holds it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Channels(
    #[serde(serialize_with = "as_map")]
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, string>"))]
    pub Vec<(String, String)>,
);

fn as_map<S: serde::Serializer>(pairs: &[(String, String)], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(pin, channel)| (pin, channel)))
}

/// Each option settles something that is otherwise found or assumed.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields, rename = "CaptureReading"))]
#[serde(rename_all = "camelCase")]
pub struct CaptureOptions {
    /// The format to read it as. Default: found from the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<Format>,
    /// Which channel is which pin. Default: found from their names and their behaviour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channels: Option<Channels>,
    /// In hertz, for a file that counts samples. Default: the file's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sample_rate: Option<f64>,
    /// Whether each transfer starts with its address byte or device code. Default: found from the bytes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional, type = r#""included" | "omitted""#))]
    pub address: Option<&'static str>,
    /// How the sender shifted out the bytes as they are written. Default: found from the bytes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional, type = r#""msb" | "lsb""#))]
    pub bit_order: Option<&'static str>,
    /// How I²C addresses are written. Default: found from the addresses and the format.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional, type = "7 | 8"))]
    pub address_bits: Option<u32>,
    /// Which analyser or bus to take, where the input has several. Default: the one that addresses the chip.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analyzer: Option<String>,
    /// In volts, between an analog channel's low and high. Default: midway between its two levels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub threshold: Option<f64>,
    /// In seconds. Where an export does not mark its transfers, a longer time from one byte to the next ends one.
    /// Default: found from the gaps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transfer_gap: Option<f64>,
}

impl CaptureOptions {
    pub(super) fn gap(&self) -> Option<Time> {
        self.transfer_gap.map(|seconds| (seconds * SECOND as f64).round() as Time)
    }

    /// Reads the options as JavaScript gives them.
    pub fn from_value(value: &Value) -> Result<Self> {
        let input = value.named("options");
        input.only(&[
            "format",
            "channels",
            "sampleRate",
            "address",
            "bitOrder",
            "addressBits",
            "analyzer",
            "threshold",
            "transferGap",
        ])?;
        let word = |key, words: &'static [&'static str]| input.maybe(key, |it| Ok(words[it.one_of(words)?]));
        let channels = |it: &Input| {
            let pairs = it.entries()?.iter().map(|(pin, _)| Ok((pin.clone(), it.key(pin).text()?.to_owned())));
            pairs.collect::<Result<_>>().map(Channels)
        };
        Ok(Self {
            format: input.maybe("format", |it| Ok(Format::ALL[it.one_of(Format::NAMES)?]))?,
            channels: input.maybe("channels", channels)?,
            sample_rate: input.maybe("sampleRate", |it| it.between(1.0, 1e11))?,
            address: word("address", &["included", "omitted"])?,
            bit_order: word("bitOrder", &["msb", "lsb"])?,
            address_bits: input.maybe("addressBits", |it| it.whole(7, 8))?,
            analyzer: input.maybe("analyzer", |it| it.text().map(String::from))?,
            threshold: input.maybe("threshold", |it| it.between(-1e6, 1e6))?,
            transfer_gap: input.maybe("transferGap", |it| it.between(0.0, 86_400.0))?,
        })
    }
}
