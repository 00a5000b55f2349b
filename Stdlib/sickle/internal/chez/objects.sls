#!r6rs
;;; Symbols, hashtables, records and storage: their part of (chezscheme).
(library (sickle internal chez objects)
  (export
    hashtable-entries hashtable-keys record-constructor record? void)
  (import (rnrs) (only (sickle internal core) void)))
