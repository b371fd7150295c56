// Going from one place to another, and what is done to documents as a whole.
import { Handle } from "../../package/handle.js";
import { messageOf } from "../../package/wasm.js";
import { fromFragment } from "../../session/link.js";
import type { View } from "../../session/view.js";
import type { Work } from "../../session/work.js";
import type { Bench, Notice } from "./bench.js";
import { freeName, hold, writeDocument } from "./documents.js";
import { migrate } from "./migration.js";
import { type Kind, newPlace, type Place } from "./place.js";
import { forgetReadings } from "./readings.js";
import { fileKey } from "./stored-captures.js";
import { markSaved } from "./unsaved.js";

export interface Visit {
  kind: Kind;
  name: string;
  work: Work;
  view?: View;
  notice?: Notice;
}

/** Opens other work beside the present one. Throws, and changes nothing, if its part or options are wrong. */
export function visit(bench: Bench, { kind, name, work, view, notice }: Visit, how: "push" | "replace" = "push"): void {
  new Handle(work.part, work.options).dispose();
  const from = bench.place;
  const place = newPlace(kind, kind === "document" ? freeName(name) : name, work, view);
  // A visit has its way back beside it for as long as it is open.
  const back = kind === "document" ? [{ label: `Back to ${from.name}`, act: () => goTo(bench, from.id) }] : [];
  bench.places.enter(place, how);
  bench.show(notice && { ...notice, actions: [...(notice.actions ?? []), ...back] });
  if (kind !== "document") return;
  void hold(place.id);
  bench.save();
}

export function goTo(bench: Bench, id: string, how: "push" | "replace" = "push"): Promise<void> {
  return bench.attempt("That cannot be opened", async () => {
    if (id === bench.place.id) return;
    const place = await bench.places.find(id);
    bench.places.enter(place ?? bench.places.home, how);
    bench.show(place ? undefined : { text: "That has been deleted." });
  });
}

export function rename(bench: Bench, name: string): void {
  if (bench.place.kind !== "document") bench.places.keep(name);
  // Saving first makes the copy, if another tab has this document.
  bench.save();
  bench.place.name = freeName(name, bench.place.id);
  bench.save();
  bench.session.notify("view");
}

export function remove(bench: Bench, id: string): Promise<void> {
  return bench.attempt("That cannot be deleted", async () => {
    const gone = await bench.places.find(id).catch(() => undefined);
    const next = await bench.places.remove(id);
    if (bench.place.id === id) {
      bench.places.enter(next, "replace");
      bench.show();
    }
    const restore = (place: Place): void => {
      writeDocument(place);
      bench.places.enter(place, "push");
      bench.show();
    };
    const canRestore = gone && gone.kind !== "capture";
    const actions = canRestore ? [{ label: "Bring it back", act: () => restore(gone) }] : [];
    if (!canRestore) forgetReadings(id);
    for (const key of [id, fileKey(id)]) markSaved(key);
    bench.tell({ text: `Deleted “${gone?.name ?? "Unreadable"}”.`, actions });
  });
}

/** The link leaves the address once it is open, since what is made of it is no longer the link. */
async function openLink(bench: Bench, fragment: string): Promise<void> {
  if (!fragment.startsWith("#v")) return;
  await bench.attempt("This link is damaged, so your saved work was left as it is", async () => {
    const notice = { text: "Opened a shared link." };
    visit(bench, { kind: "link", name: "Shared link", ...(await fromFragment(fragment)), notice }, "replace");
  });
  bench.places.enter(bench.place, "replace");
}

/** Opens what the tab had, or the link in its address, and follows the browser's Back and Forward from then on. */
export async function startNavigation(bench: Bench): Promise<void> {
  const fragment = location.hash;
  let migrated: Place | undefined;
  let notice: Notice | undefined;
  try {
    migrated = migrate();
  } catch (error) {
    notice = { text: messageOf(error), isError: true };
  }
  await bench.places.restore();
  if (migrated) bench.places.enter(migrated, "replace");
  bench.show(notice);
  await openLink(bench, fragment);
  addEventListener("pageshow", ({ persisted }) => persisted && hold(bench.place.id));
  addEventListener("hashchange", () => openLink(bench, location.hash));
  addEventListener("popstate", ({ state }) => state?.place && goTo(bench, state.place, "replace"));
}
