// Where this tab is, and has been. Each place is an entry in the browser's history, so its Back works.
import { bindings } from "../../package/wasm.js";
import * as documents from "./documents.js";
import { example } from "./examples.js";
import { fromText, newId, newPlace, type Place, toText } from "./place.js";
import { attempt, fetchStored, store, thisTab } from "./storage.js";
import { readCapture, removeCapture, writeCapture } from "./stored-captures.js";

const VISIT_PREFIX = "segscope.visit.";
const HERE_KEY = "segscope.here";
const HOME_KEY = "segscope.home";
const VISIT_STEPS = 20;

export function startPlace(part: string = bindings.partNames()[0] ?? ""): Place {
  return newPlace("start", "New script", example(part));
}

export class Places {
  here = startPlace();
  /** The last of the user's own that this tab showed, to which a visit leads back. */
  home = this.here;
  /** They keep every step of Undo, and a capture's file. */
  readonly #visited = new Map<string, Place>();

  /** The place of this entry in the history; failing that, the tab's last; failing that, the newest document. */
  async restore(): Promise<void> {
    const newest = documents.listDocuments().find(({ part }) => part)?.id;
    this.home = (await this.#first(fetchStored(thisTab, HOME_KEY), newest)) ?? this.home;
    const here = await this.#first(history.state?.place, fetchStored(thisTab, HERE_KEY));
    this.enter(here ?? this.home, "replace", false);
  }

  async find(id: string): Promise<Place | undefined> {
    const known = this.#visited.get(id);
    if (known && known.kind !== "document") return known;
    if (!known && !documents.hasDocument(id))
      return readCapture(id)?.place ?? attempt(() => fromText(id, fetchStored(thisTab, VISIT_PREFIX + id) ?? ""));
    await documents.hold(id);
    return known && !documents.hasChangedElsewhere(id) ? known : documents.readDocument(id);
  }

  enter(place: Place, how: "push" | "replace", isHome = ["document", "start"].includes(place.kind)): void {
    this.here = place;
    this.#visited.set(place.id, place);
    if (isHome) this.home = place;
    attempt(() => history[`${how}State`]({ place: place.id }, "", location.pathname + location.search));
    store(thisTab, HERE_KEY, place.id);
    store(thisTab, HOME_KEY, this.home.id);
    if (place.kind !== "document") this.#saveVisit(place);
  }

  /** Makes the present place a new document. */
  keep(name = this.here.name): void {
    const { here } = this;
    // Entries of the history that led to a visit now lead to the document. Another tab's document stays that tab's.
    if (here.kind === "document") this.#visited.delete(here.id);
    else attempt(() => thisTab().removeItem(VISIT_PREFIX + here.id));
    // A duplicated tab has this one's visits too, and may have kept the same one.
    const isTaken = here.kind === "document" || documents.hasDocument(here.id);
    Object.assign(here, { id: isTaken ? newId() : here.id, kind: "document", name: documents.freeName(name) });
    void documents.hold(here.id);
    // A visit that is kept still has its way back.
    this.enter(here, "replace", here === this.home || this.home.kind === "start");
  }

  save(): "saved" | "copied" | "failed" {
    const { here } = this;
    if (here.kind === "capture") return writeCapture(here) ? "saved" : "failed";
    if (here.kind !== "document") {
      this.#saveVisit(here);
      return "saved";
    }
    const isCopied = documents.isAnotherTabs(here.id);
    if (isCopied) this.keep();
    here.savedAt = Date.now();
    return documents.writeDocument(here) ? (isCopied ? "copied" : "saved") : "failed";
  }

  /** Returns where to go if it was the present place. */
  async remove(id: string): Promise<Place> {
    if (!(await documents.hold(id))) throw new Error("it is open in another tab");
    documents.removeDocument(id);
    if (readCapture(id)) await removeCapture(id);
    this.#visited.delete(id);
    if (this.home.id === id)
      this.home = (await this.#first(documents.listDocuments().find(({ part }) => part)?.id)) ?? startPlace();
    return this.home;
  }

  async #first(...ids: (string | undefined)[]): Promise<Place | undefined> {
    for (const id of ids) {
      const place = id && (await this.find(id).catch(() => undefined));
      if (!place) continue;
      this.#visited.set(place.id, place);
      return place;
    }
    return undefined;
  }

  /** A capture has a store of its own. */
  #saveVisit(place: Place): void {
    if (place.kind !== "capture") store(thisTab, VISIT_PREFIX + place.id, toText(place, VISIT_STEPS));
  }
}
