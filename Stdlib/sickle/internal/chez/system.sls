#!r6rs
;;; Evaluation, compilation and the process: their part of (chezscheme).
(library (sickle internal chez system)
  (export
    (rename (eval r6rs:eval))
    (import
      (sickle internal chez system environments)
      (except (sickle internal chez system evaluation) takes-syntax-objects?)
      (sickle internal chez system cafe)
      (sickle internal chez system compiling)
      (sickle internal chez system libraries)
      (sickle internal chez system loading)
      (sickle internal chez system process)
      (except (sickle internal chez system search) install-library-search!)
      (only (sickle internal chez system sources) source-directories with-source-path)
      (sickle internal chez system transcripts)
      (sickle internal chez system tuning)
      (sickle internal repl expression-editor)))
  (import (only (rnrs eval) eval)))
