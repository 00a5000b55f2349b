#!r6rs
;;; Formatting, printing and reading: their part of (chezscheme).
(library (sickle internal chez text)
  (export
    char-name format fprintf printf
    (import
      (sickle internal chez text parameters)
      (sickle internal chez text pretty)
      (only (sickle internal chez text pretty-formats) pretty-format)
      (sickle internal chez text pretty-parameters)
      (sickle internal chez text tokens)))
  (import (sickle internal core)))
