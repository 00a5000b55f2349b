#!r6rs
;;; Symbols, hashtables, records and storage: their part of (chezscheme).
(library (sickle internal chez objects)
  (export
    (rename (box box-immobile))
    (import
      (only (sickle internal core)
        ;; symbols
        gensym gensym->unique-string gensym-count gensym-prefix gensym? getprop oblist property-list putprop remprop
        string->uninterned-symbol uninterned-symbol? void
        ;; procedures
        make-arity-wrapper-procedure make-wrapper-procedure procedure-arity-mask procedure-known-single-valued?
        set-wrapper-procedure-data! set-wrapper-procedure-procedure! wrapper-procedure-data
        wrapper-procedure-procedure wrapper-procedure?
        ;; storage
        bwp-object? collect-trip-bytes ephemeron-cons ephemeron-pair? guardian? keep-live lock-object locked-object?
        make-guardian make-immobile-bytevector make-immobile-vector make-phantom-bytevector phantom-bytevector-length
        phantom-bytevector? set-phantom-bytevector-length! unlock-object unregister-guardian weak-cons weak-pair?)
      (prefix (only (rnrs) hashtable-entries hashtable-keys record-constructor record?) r6rs:)
      (except (sickle internal collection) post-gc-hooks)
      (except (sickle internal chez objects generations) generation-number)
      (sickle internal chez objects census)
      (sickle internal chez objects define-record)
      (sickle internal chez objects hashtables)
      (sickle internal chez objects record-equality)
      (sickle internal chez objects record-fields)
      (sickle internal chez objects record-notation)))
  (import (only (sickle internal core) box)))
