//! Reads a file in chunks, finds its format, and plays it into a simulator a slice at a time.

mod cell_time;
mod decoded;
mod detect;
mod edges;
mod foreign;
mod options;
mod packets;
mod remark;
mod replay;
mod sources;
mod summary;
mod table;
#[cfg(test)]
mod testing;
mod text;
mod typed;

pub use detect::format as detect_format;
pub use options::{CaptureOptions, Channels, Format};
pub use summary::{Assumption, CaptureSummary, ChannelSummary, SkippedLine};
pub use text::decode_text;

use detect::Head;
use edges::session::{self, Session};
use replay::Replay;
use segscope::part::Part;
use segscope::{Result, Simulator, bail};
use text::{Blocks, LineReader};

/// The largest file, and the most that a session file may unpack to.
pub const MAX_FILE_BYTES: u64 = 512 << 20;
/// The largest script, code or pasted text.
const MAX_TYPED_BYTES: usize = 32 << 20;
/// How much of a file decides its format.
const HEAD_BYTES: usize = 1 << 16;

/// What a file holds, before it is matched to the chip.
enum Content {
    Edges(Box<edges::Edges>),
    Packets(packets::Packets),
    Typed(typed::Typed),
    Script(String),
}

enum Stage {
    Sniffing(Vec<u8>),
    Lines(Blocks, Box<dyn LineReader>),
    /// A format that can only be read once it is all there.
    Whole(Vec<u8>),
    Unpacking(Box<dyn Session>),
    Playing(Replay),
    Over,
}

pub struct Load {
    part: &'static Part,
    options: CaptureOptions,
    summary: CaptureSummary,
    stage: Stage,
    size: u64,
}

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        bail!("the capture is larger than the limit of {} MB; export a shorter stretch", MAX_FILE_BYTES >> 20);
    }
    Ok(())
}

impl Load {
    pub fn new(part: &'static Part, options: CaptureOptions) -> Self {
        Self { part, options, summary: CaptureSummary::default(), stage: Stage::Sniffing(Vec::new()), size: 0 }
    }

    /// Takes the next chunk of the file.
    pub fn push(&mut self, chunk: &[u8]) -> Result<()> {
        self.size += chunk.len() as u64;
        check_size(self.size)?;
        self.feed(chunk)?;
        if matches!(&self.stage, Stage::Sniffing(head) if head.len() >= HEAD_BYTES) {
            self.choose_format()
        } else {
            Ok(())
        }
    }

    fn feed(&mut self, chunk: &[u8]) -> Result<()> {
        match &mut self.stage {
            Stage::Lines(blocks, reader) => blocks.push(chunk, &mut |block| reader.read(block, &mut self.summary)),
            Stage::Whole(bytes)
                if bytes.len() + chunk.len() > MAX_TYPED_BYTES && !session::is_one(self.summary.format) =>
            {
                bail!(
                    "this is not a known capture format, and as text it is over the limit of {} MB",
                    MAX_TYPED_BYTES >> 20
                )
            }
            Stage::Sniffing(bytes) | Stage::Whole(bytes) => {
                bytes.extend_from_slice(chunk);
                Ok(())
            }
            _ => bail!("the capture has already ended"),
        }
    }

    fn choose_format(&mut self) -> Result<()> {
        let Stage::Sniffing(bytes) = std::mem::replace(&mut self.stage, Stage::Over) else { return Ok(()) };
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        let (blocks, head) = (Blocks::new(head), Head::new(head));
        self.summary.format = self.options.format.map_or_else(|| detect::format_of_head(self.part, &head), Ok)?;
        let (format, text) = (self.summary.format, head.whole_lines());
        let reader = edges::reader(format, text, &self.options).or_else(|| decoded::reader(format, text));
        self.stage = reader.map_or(Stage::Whole(Vec::new()), |reader| Stage::Lines(blocks, reader));
        self.feed(&bytes)
    }

    /// Once the last chunk is in, does a slice of the work. Returns the summary when all of it is done.
    /// After an error `sim` may hold part of the capture, so give it a copy.
    pub fn step(&mut self, sim: &mut Simulator) -> Result<Option<CaptureSummary>> {
        if matches!(self.stage, Stage::Sniffing(_)) {
            self.choose_format()?;
        }
        let (part, options, summary) = (self.part, &self.options, &mut self.summary);
        let content = match std::mem::replace(&mut self.stage, Stage::Over) {
            Stage::Lines(blocks, mut reader) => {
                blocks.finish(&mut |block| reader.read(block, summary))?;
                reader.finish(part, options, summary)?
            }
            Stage::Whole(bytes) if session::is_one(summary.format) => {
                self.stage = Stage::Unpacking(session::open(bytes, options, summary)?);
                return Ok(None);
            }
            Stage::Whole(bytes) => typed::read(part, &bytes, options, summary)?,
            Stage::Unpacking(mut session) => {
                if !session.unpack_some()? {
                    self.stage = Stage::Unpacking(session);
                    return Ok(None);
                }
                Content::Edges(session.into_edges()?.into())
            }
            Stage::Playing(mut replay) => {
                if replay.play_some(sim, summary)? {
                    return Ok(Some(std::mem::take(summary)));
                }
                self.stage = Stage::Playing(replay);
                return Ok(None);
            }
            Stage::Sniffing(_) | Stage::Over => bail!("the capture has already ended"),
        };
        self.stage = Stage::Playing(Replay::new(content, sim, options, summary)?);
        Ok(None)
    }

    /// How much of the work of `step` is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let unpacking_share = if session::is_one(self.summary.format) { 0.5 } else { 0.0 };
        match &self.stage {
            Stage::Unpacking(session) => unpacking_share * session.progress(),
            Stage::Playing(replay) => unpacking_share + (1.0 - unpacking_share) * replay.progress(),
            Stage::Over => 1.0,
            _ => 0.0,
        }
    }
}

/// Loads a whole file in one go. On an error the simulator is left as it was.
pub fn load(sim: &mut Simulator, file: &[u8], options: CaptureOptions) -> Result<CaptureSummary> {
    let (mut load, mut copy) = (Load::new(sim.part(), options), sim.clone());
    load.push(file)?;
    loop {
        if let Some(summary) = load.step(&mut copy)? {
            *sim = copy;
            return Ok(summary);
        }
    }
}
