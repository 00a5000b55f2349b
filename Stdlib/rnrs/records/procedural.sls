#!r6rs
;;; R6RS Libraries, section 6.3.
(library (rnrs records procedural (6))
  (export make-record-constructor-descriptor make-record-type-descriptor record-accessor record-constructor
          record-mutator record-predicate record-type-descriptor?)
  (import (sickle internal core) (sickle internal record-procedures)))
