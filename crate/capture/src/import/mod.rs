//! Reads a file in chunks, finds its format, and plays it into a simulator a slice at a time.

mod decoded;
mod detect;
mod edges;
mod foreign;
mod formats;
mod head;
mod notes;
mod numbers;
mod options;
mod packets;
mod reader;
mod replay;
mod sample_rate;
mod signals;
mod sources;
mod stamps;
mod stream;
mod summary;
mod table;
#[cfg(test)]
mod testing;
mod text;
mod typed;
mod wiring;
mod words;

#[doc(hidden)]
pub use formats::FORMATS;
pub use options::{CaptureOptions, Channels, Format};
pub use summary::{Assumption, CaptureSummary, ChannelSummary, SkippedLine};
pub use text::{MAX_FILE_BYTES, decode_text};

use formats::Read;
use head::{HEAD_BYTES, Head};
use reader::{Content, Context, Session};
use replay::Replay;
use segscope::part::Part;
use segscope::{Result, Simulator, bail};
use stream::Stream;
use text::Blocks;

/// The largest script, code or pasted text.
const MAX_TYPED_BYTES: usize = 32 << 20;

enum Stage {
    Sniffing(Vec<u8>),
    Lines(Blocks, Box<Stream>),
    /// A format that can only be read once it is all there.
    Whole(Vec<u8>, fn(&[u8], &mut Context) -> Result<Content>),
    Zipped(Vec<u8>),
    Unpacking(Box<dyn Session>),
    Playing(Replay),
    Over,
}

/// A file on its way into a simulator.
pub struct Load {
    part: &'static Part,
    options: CaptureOptions,
    summary: CaptureSummary,
    stage: Stage,
    size: u64,
    /// The share of the work of `step` that comes before playing.
    unpacking_share: f64,
}

/// The format of a file that starts with `head`.
pub fn detect_format(part: &Part, head: &[u8]) -> Result<Format> {
    Ok(detect::recognise(&Head::new(part, head))?.format)
}

/// Refuses a file that is too large, before any of it is read.
pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        bail!("the capture is larger than the limit of {} MB; export a shorter stretch", MAX_FILE_BYTES >> 20);
    }
    Ok(())
}

impl Load {
    /// Starts with no bytes.
    pub fn new(part: &'static Part, options: CaptureOptions) -> Self {
        Self {
            part,
            options,
            summary: CaptureSummary::default(),
            stage: Stage::Sniffing(Vec::new()),
            size: 0,
            unpacking_share: 0.0,
        }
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
            Stage::Lines(blocks, stream) => blocks.push(chunk, &mut |block| stream.read(block, &mut self.summary)),
            Stage::Whole(bytes, _) if bytes.len() + chunk.len() > MAX_TYPED_BYTES => {
                bail!(
                    "this is not a known capture format, and as text it is over the limit of {} MB",
                    MAX_TYPED_BYTES >> 20
                )
            }
            Stage::Sniffing(bytes) | Stage::Whole(bytes, _) | Stage::Zipped(bytes) => {
                bytes.extend_from_slice(chunk);
                Ok(())
            }
            _ => bail!("the capture has already ended"),
        }
    }

    fn choose_format(&mut self) -> Result<()> {
        let Stage::Sniffing(bytes) = std::mem::replace(&mut self.stage, Stage::Over) else { return Ok(()) };
        let head = Head::new(self.part, &bytes);
        let entry = self.options.format.map_or_else(|| detect::recognise(&head), detect::entry_of)?;
        self.summary.format = entry.format;
        self.stage = match entry.read {
            Read::Whole(read) => Stage::Whole(Vec::new(), read),
            Read::Zip(..) => Stage::Zipped(Vec::new()),
            Read::Lines(new) | Read::Table(new) => {
                let stream = Stream::new(new(&head, entry.format, &self.options), matches!(entry.read, Read::Table(_)));
                Stage::Lines(Blocks::new(head.bytes), stream.into())
            }
        };
        self.feed(&bytes)
    }

    /// Once the last chunk is in, does a slice of the work. Returns the summary when all of it is done.
    /// After an error `sim` may hold part of the capture, so give it a copy.
    pub fn step(&mut self, sim: &mut Simulator) -> Result<Option<CaptureSummary>> {
        if matches!(self.stage, Stage::Sniffing(_)) {
            self.choose_format()?;
        }
        let context = &mut Context { part: self.part, options: &self.options, summary: &mut self.summary };
        let content = match std::mem::replace(&mut self.stage, Stage::Over) {
            Stage::Lines(blocks, mut stream) => {
                stream.is_at_open_end = true;
                blocks.finish(&mut |block| stream.read(block, context.summary))?;
                stream.finish(context)?
            }
            Stage::Whole(bytes, read) => read(&bytes, context)?,
            Stage::Zipped(bytes) => {
                self.stage = Stage::Unpacking(detect::open_zip(bytes, context)?);
                self.unpacking_share = 0.5;
                return Ok(None);
            }
            Stage::Unpacking(mut session) => {
                let Some(edges) = session.unpack_some()? else {
                    self.stage = Stage::Unpacking(session);
                    return Ok(None);
                };
                Content::Edges(edges.into(), None)
            }
            Stage::Playing(mut replay) => {
                if replay.play_some(sim, context.summary)? {
                    return Ok(Some(std::mem::take(context.summary)));
                }
                self.stage = Stage::Playing(replay);
                return Ok(None);
            }
            Stage::Sniffing(_) | Stage::Over => bail!("the capture has already ended"),
        };
        self.stage = Stage::Playing(Replay::new(content, sim, context)?);
        Ok(None)
    }

    /// How much of the work of `step` is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let unpacking_share = self.unpacking_share;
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
    let mut load = Load::new(sim.part(), options);
    let mut copy = sim.clone();
    load.push(file)?;
    loop {
        if let Some(summary) = load.step(&mut copy)? {
            *sim = copy;
            return Ok(summary);
        }
    }
}
