#!r6rs
;;; SRFI 133: vectors, in a way that agrees with R7RS.
(library (srfi :133)
  (export make-vector vector vector? vector-ref vector-set! vector-length vector-copy vector-copy! vector-append
          list->vector vector->string string->vector
          vector-empty? vector= vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every vector-fold vector-fold-right vector-map! vector-count
          (rename (r7rs:vector-map vector-map) (r7rs:vector-for-each vector-for-each)
                  (r7rs:vector->list vector->list) (r7rs:vector-fill! vector-fill!))
          (import (sickle internal srfi vectors building)))
  (import (sickle internal core) (sickle internal vectors) (sickle internal srfi vectors traversing)))
