#!r6rs
;;; SRFI 43: vectors. Unlike SRFI 133's, its traversals pass the index too.
(library (srfi :43)
  (export make-vector vector vector? vector-ref vector-set! vector-length vector-copy vector-copy! vector-append
          list->vector vector-unfold vector-unfold-right vector-reverse-copy
          vector-concatenate vector-swap! vector-reverse! vector-reverse-copy! reverse-vector->list
          reverse-list->vector vector-empty? vector= vector-index vector-index-right vector-skip vector-skip-right
          vector-binary-search vector-any vector-every
          (rename (indexed:vector-fold vector-fold) (indexed:vector-fold-right vector-fold-right)
                  (indexed:vector-map vector-map) (indexed:vector-map! vector-map!)
                  (indexed:vector-for-each vector-for-each) (indexed:vector-count vector-count)
                  (r7rs:vector->list vector->list) (r7rs:vector-fill! vector-fill!)))
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) $require-vector r7rs:vector->list r7rs:vector-fill! vector-append vector-copy!
                void)
          (sickle internal srfi vectors building) (sickle internal srfi vectors traversing))

  ;; END may lie beyond the vector.
  (define-with-defaults (vector-copy items) ([start 0] [end ($require-vector 'vector-copy items)] [fill (void)])
    (let ([size ($require-vector 'vector-copy items)])
      (unless (and (index? start) (index? end) (fx<=? start (fxmin end size)))
        (assertion-violation 'vector-copy "invalid start and end" start end items))
      (let ([copy (make-vector (fx- end start) fill)])
        (vector-copy! copy 0 items start (fxmin end size))
        copy))))
