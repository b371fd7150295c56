//! Prints the TypeScript declarations of everything that crosses into JavaScript or, given `facts`, the part tables
//! that the page and the manual show. The build runs it.

use segscope::part::{self, PARTS, Part, Setting};
use segscope::{diagnostic, log, plan, script, simulator};
use segscope_capture::import;
use serde::Serialize;
use ts_rs::{Config, TS};

fn declare<T: TS>() {
    println!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&Config::default()));
}

fn literal(setting: Setting) -> String {
    if let Setting::Word(word) = setting { format!("\"{word}\"") } else { setting.spelling() }
}

fn union(members: impl Iterator<Item = String>) -> String {
    let mut unique: Vec<String> = Vec::new();
    members.for_each(|member| unique.extend((!unique.contains(&member)).then_some(member)));
    unique.join(" | ")
}

fn declare_settings() {
    println!(
        "/** Every register by its readable name. A part takes the ones that it has. */\nexport interface Settings {{"
    );
    let (fields, mut done) = (|| PARTS.iter().flat_map(|part| part.fields()), Vec::new());
    for field in fields() {
        if !done.contains(&field.name) {
            let settings =
                fields().filter(|other| other.name == field.name).flat_map(|other| other.distinct_settings());
            let values = if field.is_count() { "number".into() } else { union(settings.map(literal)) };
            println!("  /** {} */\n  {}?: {values};", field.title, field.name);
            done.push(field.name);
        }
    }
    let symbols =
        union(fields().filter(|field| !field.symbol.contains(' ')).map(|field| format!("\"{}\"", field.symbol)));
    println!(
        "}}\n\n/** The 3-wire datasheets' own field names, which take raw codes. */\nexport type FieldSymbol = {symbols};\n"
    );
}

/// Parts with the same value share one entry. Each table is an export of its own, so a bundle takes only what it uses.
fn declare_table<T: Serialize>(name: &str, kind: &str, value: impl Fn(&Part) -> T) -> serde_json::Result<()> {
    let mut groups: Vec<(Vec<&str>, serde_json::Value)> = Vec::new();
    for part in PARTS {
        let value = serde_json::to_value(value(part))?;
        match groups.iter_mut().find(|(_, known)| *known == value) {
            Some((names, _)) => names.push(part.name),
            None => groups.push((vec![part.name], value)),
        }
    }
    println!("export const {name}: [parts: string[], value: {kind}][] = {};\n", serde_json::to_string(&groups)?);
    Ok(())
}

fn declare_facts() -> serde_json::Result<()> {
    println!("import type {{ CommandInfo, Needs, Pinout, Sheet, Slip }} from \"./types.js\";\n");
    declare_table("PINOUTS", "Pinout | null", |part| part.sheet().and_then(|sheet| sheet.pinout))?;
    declare_table("SLIPS", "Slip[]", |part| part.sheet().map(|sheet| sheet.slips))?;
    declare_table("COMMANDS", "CommandInfo[]", |part| part.reference().commands)?;
    declare_table("NEEDS", "Needs | null", Part::needs)?;
    declare_table("SHEETS", "Sheet", Part::sheet)
}

fn main() -> serde_json::Result<()> {
    if std::env::args().any(|argument| argument == "facts") {
        return declare_facts();
    }
    println!("export type PartName = {};\n", union(PARTS.iter().map(|part| format!("\"{}\"", part.name))));
    println!(
        "export type BuiltInGlass = {};\n",
        union(segscope::glass::BUILT_IN.into_iter().map(|name| format!("\"{name}\"")))
    );
    println!(
        "export type FindingCode = {};\n",
        union(diagnostic::codes::ALL.iter().map(|code| format!("\"{}\"", code.name)))
    );
    declare_settings();
    declare::<Setting>();
    declare::<part::PartInfo>();
    declare::<part::PartReference>();
    declare::<part::Sheet>();
    declare::<part::Pinout>();
    declare::<part::Slip>();
    declare::<part::needs::Needs>();
    declare::<part::needs::Need>();
    declare::<part::needs::NeedGroup>();
    declare::<part::needs::Circuit>();
    declare::<part::needs::Components>();
    declare::<part::FieldInfo>();
    declare::<part::ChoiceInfo>();
    declare::<part::CommandInfo>();
    declare::<part::LimitInfo>();
    declare::<part::FrameLayout>();
    declare::<part::LayoutBit>();
    declare::<log::LogEntry>();
    declare::<log::Outcome>();
    declare::<log::KeyRead>();
    declare::<log::DecodedByte>();
    declare::<log::DecodedField>();
    declare::<diagnostic::Diagnostic>();
    declare::<diagnostic::Severity>();
    declare::<simulator::State>();
    declare::<simulator::KeyState>();
    declare::<simulator::Current>();
    declare::<simulator::Segment>();
    declare::<segscope::waveform::Cause>();
    declare::<log::Source>();
    declare::<simulator::FramePosition>();
    declare::<script::ByteSpan>();
    declare::<import::Format>();
    declare::<import::Channels>();
    declare::<import::CaptureOptions>();
    declare::<import::CaptureSummary>();
    declare::<import::ChannelSummary>();
    declare::<import::Assumption>();
    declare::<import::SkippedLine>();
    declare::<plan::Plan>();
    declare::<plan::ShapePlan>();
    declare::<plan::CharacterTables>();
    declare::<plan::TwoWirePlan>();
    declare::<plan::CommandPlan>();
    declare::<plan::VariableBits>();
    declare::<plan::ContrastPlan>();
    declare::<plan::ThreeWirePlan>();
    declare::<plan::BitRun>();
    declare::<plan::FieldPlan>();
    declare::<plan::PwmPlan>();
    declare::<plan::KeyPlan>();
    Ok(())
}
