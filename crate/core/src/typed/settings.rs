use crate::Value;

macro_rules! choices {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident $value:literal,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $(#[doc = concat!("The setting `", stringify!($value), "`.")] $variant,)* }

        impl From<$name> for Value {
            fn from(choice: $name) -> Self {
                match choice { $($name::$variant => $value.into(),)* }
            }
        }
    )*};
}

choices! {
    /// The step between the drive levels, as a share of the drive voltage.
    Bias { Third "1/3", Half "1/2", }
    /// How many COMs share a frame.
    Duty { Quarter "1/4", Third "1/3", }
    /// Whether the polarity changes in each slot, or from frame to frame.
    Inversion { Line "line", Frame "frame", }
    /// Where the clock comes from.
    Clock { Internal "internal", External "external", }
    /// The drive strength of a 2-wire part.
    PowerMode { Save1 "save1", Save2 "save2", Normal "normal", High "high", }
    /// The blink rate of a 2-wire part.
    Blink { Off 0.0, HalfHertz 0.5, OneHertz 1.0, TwoHertz 2.0, }
    /// What an output pin of a 3-wire part carries.
    Output { Pwm "pwm", GeneralPurpose "gpo", }
}

/// What `begin` and `configure` take. A setting that the part lacks, or a number that is not in its table, is an
/// error there.
///
/// ```
/// use segscope::typed::{Inversion, Settings};
/// use segscope::{Options, Simulator};
///
/// let mut sim = Simulator::new("BU9799KV", Options::default())?;
/// sim.begin(&Settings::new().evr(10).inversion(Inversion::Frame))?;
/// assert_eq!(sim.state().drive_volts, 3.75);
/// # Ok::<(), segscope::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(Value);

macro_rules! setters {
    ($($(#[$doc:meta])* $method:ident $name:literal $kind:ty $(as $number:ty)?;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $method(self, value: $kind) -> Self {
            self.with($name.into(), Value::from(value $(as $number)?))
        }
    )*};
}

impl Settings {
    /// No setting is named, so none changes.
    pub fn new() -> Self {
        Self::default()
    }

    fn with(self, name: String, value: Value) -> Self {
        let mut entries = if let Value::Object(entries) = self.0 { entries } else { Vec::new() };
        entries.retain(|(known, _)| *known != name);
        entries.push((name, value));
        Self(Value::Object(entries))
    }

    setters! {
        /// Whether the segments show.
        display "display" bool;
        /// 1/3 or 1/2.
        bias "bias" Bias;
        /// On a 3-wire part.
        duty "duty" Duty;
        /// The nominal rate in hertz, as the datasheet's table has it.
        frame_rate "frameRate" u16 as f64;
        /// On the parts that have the choice.
        inversion "inversion" Inversion;
        /// The internal oscillator, or a clock on OSCIN or OSC.
        clock "clock" Clock;
        /// On a 2-wire part.
        power_mode "powerMode" PowerMode;
        /// 0 to 31.
        evr "evr" u8 as f64;
        /// On a 2-wire part.
        blink "blink" Blink;
        /// Forces every pixel of a 2-wire part on.
        all_on "allOn" bool;
        /// Forces every pixel of a 2-wire part off.
        all_off "allOff" bool;
        /// Whether ADSET adds 32.
        address_high "addressHigh" bool;
        /// Where the next display data of a 2-wire part goes.
        address "address" u8 as f64;
        /// Stops the display of a 3-wire part.
        power_saving "powerSaving" bool;
        /// How many KS lines are scanned, 0 to 6.
        key_lines "keyLines" u8 as f64;
        /// How many of the first segment pins are outputs, 0 to 6.
        outputs "outputs" u8 as f64;
        /// The nominal rate in hertz.
        pwm_rate "pwmRate" u16 as f64;
    }

    /// Power saving in which only the keys of KS`first` to KS6 wake the chip.
    #[must_use]
    pub fn power_saving_from_line(self, first: u8) -> Self {
        self.with("powerSaving".into(), Value::Text(if first == 6 { "KS6".into() } else { format!("KS{first}-6") }))
    }

    /// For pin P`number`, 1 to 6.
    #[must_use]
    pub fn output(self, number: u8, kind: Output) -> Self {
        self.with(format!("output{number}"), kind.into())
    }

    /// Pin P`number` is high for this many of 64 steps, or of 256 on the BU91520KV-M.
    #[must_use]
    pub fn pwm_duty(self, number: u8, steps: u16) -> Self {
        self.with(format!("pwmDuty{number}"), f64::from(steps).into())
    }
}

/// So that `&Settings` goes where the calls take `&Value`.
impl std::ops::Deref for Settings {
    type Target = Value;

    fn deref(&self) -> &Value {
        &self.0
    }
}
