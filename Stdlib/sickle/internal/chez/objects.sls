#!r6rs
;;; Symbols, hashtables, records and storage: their part of (chezscheme).
(library (sickle internal chez objects)
  (export
    hashtable-entries hashtable-keys record-constructor record?
    (import
      (only (sickle internal core)
        gensym gensym->unique-string gensym-count gensym-prefix gensym? getprop oblist property-list putprop remprop
        string->uninterned-symbol uninterned-symbol? void)
      (sickle internal chez objects record-notation)))
  (import (rnrs)))
