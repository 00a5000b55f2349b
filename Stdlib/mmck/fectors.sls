#!r6rs
;;; Persistent vectors. The versions are kept by Runtime/Containers/Fector.cs. See docs/libraries/containers.md.
(library (mmck fectors)
  (export make-fector fector fector? fector-length build-fector fector-ref fector-set list->fector fector->list
          fector=?)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) fector? fector-length fector-ref fector-set vector-copy
                $fector->vector $make-fector-items $vector->fector))

  (define-with-defaults (make-fector size) ([fill 0])
    (let ([items ($make-fector-items 'make-fector size)])
      (vector-fill! items fill)
      ($vector->fector items)))

  (define (fector . items)
    ($vector->fector (list->vector items)))

  (define (list->fector items)
    ($vector->fector (list->vector (check-argument 'list->fector list? items "a list"))))

  ;; The copy keeps the result safe from a continuation that re-enters INDEX->ITEM.
  (define (build-fector size index->item)
    (check-argument 'build-fector procedure? index->item "a procedure")
    (let ([items ($make-fector-items 'build-fector size)])
      (do ([index 0 (fx+ index 1)])
          [(fx=? index size) ($vector->fector (vector-copy items))]
        (vector-set! items index (index->item index)))))

  (define (contents who fector)
    ($fector->vector (check-argument who fector? fector "a fector")))

  (define (fector->list fector)
    (vector->list (contents 'fector->list fector)))

  (define-with-defaults (fector=? a b) ([same? eqv?])
    (check-argument 'fector=? procedure? same? "a procedure")
    (let ([as (contents 'fector=? a)] [bs (contents 'fector=? b)])
      (and (fx=? (vector-length as) (vector-length bs))
           (let compare ([index 0])
             (or (fx=? index (vector-length as))
                 (and (same? (vector-ref as index) (vector-ref bs index)) (compare (fx+ index 1)))))))))
