#!r6rs
;;; Evaluation, compilation and the process: their part of (chezscheme).
(library (sickle internal chez system)
  (export
    (rename (eval r6rs:eval))
    (import
      (sickle internal chez system environments)
      (except (sickle internal chez system evaluation) takes-syntax-objects?)
      (sickle internal chez system process)
      (sickle internal chez system tuning)))
  (import (only (rnrs eval) eval)))
