// The text field for code.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly onEdit: (source: string) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Other text starts a new history of undoing. */
  show(source: string, isLocked: boolean): void {
    const { state } = this.view;
    if (state.doc.toString() === source && state.readOnly === isLocked) {
      return;
    }
    // Tab is left to move the focus, so that the keyboard is never trapped here.
    const extensions = [
      lineNumbers(),
      history(),
      indentOnInput(),
      javascriptLanguage,
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorState.readOnly.of(isLocked),
      EditorView.contentAttributes.of({
        "aria-label": "Your code",
        "aria-describedby": "code-error",
        id: "code",
      }),
      EditorView.updateListener.of((update) => update.docChanged && this.onEdit(update.state.doc.toString())),
    ];
    this.view.setState(EditorState.create({ doc: source, extensions }));
  }
}
