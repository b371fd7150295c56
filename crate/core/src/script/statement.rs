use super::expect::Expectation;
use super::stimulus::Stimulus;
use crate::bus::Burst;
use crate::driver::Request;
use crate::part::Pin;
use crate::time::Time;

pub enum Statement {
    Send(Burst),
    Call(Request),
    Wait(Time),
    Pin(Pin, bool),
    Supply(Option<f64>, Option<f64>),
    Clock(f64),
    Controller(Option<Time>, Option<u32>),
    Key(f64, bool),
    Expect(Expectation),
    Stimulus(Stimulus),
}
