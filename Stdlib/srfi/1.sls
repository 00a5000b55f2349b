#!r6rs
;;; SRFI 1: lists.
(library (srfi :1)
  (export cons list cons* make-list list-copy pair? null? car cdr list-ref set-car! set-cdr! length append append!
          reverse reverse! last-pair filter partition find memq memv assq assv
          caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar
          cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
          remove filter! remove! partition! find-tail any every
          (rename (list? proper-list?) (r7rs:map map) (r7rs:map map-in-order) (r7rs:for-each for-each)
                  (r7rs:member member) (r7rs:assoc assoc))
          (import (except (sickle internal srfi lists shapes) join-lists) (sickle internal srfi lists parts)
                  (sickle internal srfi lists folds) (sickle internal srfi lists sets)))
  (import (except (sickle internal core) remove) (sickle internal lists) (sickle internal list-selection)))
