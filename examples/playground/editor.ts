import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, ViewPlugin } from "@codemirror/view";

export interface Problem {
  message: string;
  line?: number;
  column?: number;
}

interface Handlers {
  onChange(): void;
  /** For Ctrl+Enter. */
  onSubmit(): void;
}

const comments = new MatchDecorator({ regexp: /#.*/g, decoration: Decoration.mark({ class: "comment" }) });

const dimComments = ViewPlugin.define(
  (view) => ({
    marks: comments.createDeco(view),
    update(change) {
      this.marks = comments.updateDeco(change, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** A text box with line numbers that can mark the line at fault. Tab leaves it, as in any field. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, { onChange, onSubmit }: Handlers) {
    const submit = (): boolean => {
      onSubmit();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        dimComments,
        EditorView.lineWrapping,
        keymap.of([{ key: "Mod-Enter", run: submit }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
        // The page opens a dropped file in place of the text; the editor would insert it.
        EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: this.view.hasFocus });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Marks where the problem is, or clears the mark. */
  mark(problem?: Problem): void {
    const { state } = this.view;
    const marks: Diagnostic[] = [];
    if (problem?.line) {
      const { from, to } = state.doc.line(Math.min(problem.line, state.doc.lines));
      const start = Math.min(to, from + (problem.column ?? 1) - 1);
      marks.push({ from: start, to, severity: "error", message: problem.message });
      if (!this.view.hasFocus) this.view.dispatch({ effects: EditorView.scrollIntoView(start) });
    }
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}
