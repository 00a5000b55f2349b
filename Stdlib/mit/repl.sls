#!r6rs
;;; MIT Scheme's tools for working at a prompt.
(library (mit repl)
  (export
    (import
      (only (rnrs) exit)
      (sickle internal debugger stack)
      (sickle internal mit files)
      (except (sickle internal mit printing) procedure-label)
      (sickle internal mit tracing)
      (sickle internal mit utilities)))
  (import))
