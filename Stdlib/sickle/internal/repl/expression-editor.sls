#!r6rs
;;; Chez Scheme's module of editor settings and commands.
(library (sickle internal repl expression-editor)
  (export expression-editor)
  (import (rnrs) (only (sickle internal chez syntax) module import))

  (define-syntax define-editor-module
    (syntax-rules ()
      [(_ name imports (setting ...) (command-name ...))
       (module name (setting ... command-name ...)
         imports
         (import (only (sickle internal repl editor-commands) command))
         (define command-name (command '(command-name))) ...)]))

  (define-editor-module expression-editor
    (import (sickle internal repl editor-settings) (sickle internal repl editor-commands))
    (ee-auto-indent ee-standard-indent ee-auto-paren-balance ee-flash-parens ee-paren-flash-delay ee-noisy
     ee-history-limit ee-common-identifiers ee-bind-key ee-compose ee-string-macro)
    (ee-insert-self ee-insert-paren ee-newline ee-open-line ee-yank-kill-buffer ee-indent ee-indent-all
     ee-backward-char ee-forward-char ee-backward-word ee-forward-word ee-backward-sexp ee-forward-sexp
     ee-previous-line ee-next-line ee-beginning-of-line ee-end-of-line ee-beginning-of-entry ee-end-of-entry
     ee-goto-matching-delimiter ee-set-mark ee-exchange-point-and-mark
     ee-delete-char ee-backward-delete-char ee-delete-sexp ee-backward-delete-sexp ee-delete-to-eol ee-delete-line
     ee-delete-between-point-and-mark ee-delete-entry ee-reset-entry
     ee-id-completion ee-id-completion/indent ee-next-id-completion ee-next-id-completion/indent
     ee-history-bwd ee-history-fwd ee-history-bwd-prefix ee-history-fwd-prefix ee-history-bwd-contains
     ee-history-fwd-contains ee-accept ee-newline/accept ee-eof ee-eof/delete-char ee-redisplay)))
