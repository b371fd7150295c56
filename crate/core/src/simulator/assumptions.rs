//! What a run's result rests on, beyond the part's own datasheet.

use super::Simulator;
use crate::part::Sources;
use crate::waveform::HalfBias;

impl Simulator {
    /// One sentence for each thing that the picture and the findings take on trust. Show them beside a verdict.
    pub fn assumptions(&self) -> Vec<String> {
        let (part, mut sentences) = (self.part(), Vec::new());
        if self.layout().is_some_and(|layout| layout.facts.is_layout_reconstructed && !layout.is_custom) {
            sentences.push(
                "The place of each bit in a frame is reconstructed, not read from the datasheet's figure.".into(),
            );
        }
        if let Sources::Borrowed(source) = part.sources {
            sentences.push(format!("We had no datasheet of the {}, so its limits are {source}.", part.name));
        }
        if self.glass.is_built_in && !self.glass.is_matrix {
            sentences.push("The glass is our stand-in. Your own panel may be wired in another way.".into());
        }
        if self.chip.state().drives_half_bias() && !part.drive.half_bias_at_rails {
            let level = if self.half_bias == HalfBias::Mid { "at mid-supply" } else { "at a supply rail" };
            sentences
                .push(format!("At 1/2 bias, an unlit segment's pin is taken to be {level}, as on a related chip."));
        }
        sentences
    }
}
