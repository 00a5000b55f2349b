#!r6rs
;;; The debugger and the inspectors: their part of (chezscheme).
(library (sickle internal chez debugging)
  (export
    (import (sickle internal chez debugging debugger)
            (only (sickle internal chez debugging inspector) inspect)
            (only (sickle internal chez debugging objects) inspect/object)))
  (import))
