import { messageOf } from "../format.js";
import { Store } from "../store.js";
import { LONGEST_SHOWN_TEXT } from "../ui/fields.js";
import type { SelectedCells } from "../workbook/gateway.js";
import type { Compute } from "../worker/compute.js";
import { type Draft, readModelText, textOf } from "./draft.js";

export interface ModelState {
  /** What the text box holds. */
  readonly typed: string;
  /** Canonical text. Absent while the text box or the form holds something unreadable. */
  readonly text?: string;
  /** What the form holds. */
  readonly draft?: Draft;
  readonly problem?: string;
  /** The cells that hold this very model, for formulas to refer to. */
  readonly reference?: string;
}

export const FIRST_MODEL = "Compound(Poisson(100), Lognormal(7, 1.5))";

/** The model that the views share, kept the same as text and as a form. */
export class CurrentModel extends Store<ModelState> {
  constructor(private readonly compute: Compute) {
    super({ typed: FIRST_MODEL, ...readModelText(FIRST_MODEL) });
  }

  async setText(typed: string, reference?: string): Promise<void> {
    const unread = { typed };
    try {
      if (typed.length <= LONGEST_SHOWN_TEXT) return this.set({ typed, reference, ...readModelText(typed) });
      this.set(unread);
      const read = await this.compute("readModelText", [typed]);
      if (this.get() === unread) this.set({ typed, reference, ...read });
    } catch (error) {
      if (typed.length <= LONGEST_SHOWN_TEXT || this.get() === unread)
        this.set({ typed, problem: messageOf(error) });
    }
  }

  setDraft(draft: Draft): void {
    try {
      const text = textOf(draft);
      this.set({ typed: text, text, draft });
    } catch (error) {
      this.set({ typed: this.get().typed, draft, problem: messageOf(error) });
    }
  }

  /** Where the cells hold no model, it fails and the current one stays. */
  async take({ values, reference }: SelectedCells): Promise<void> {
    await this.setText(await this.compute("modelInCells", [values, reference]), reference);
  }

  /** Notes that the model with this text has been put in these cells. */
  foundAt(text: string, reference: string): void {
    if (this.get().text === text) this.set({ ...this.get(), reference });
  }
}
