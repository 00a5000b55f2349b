#!r6rs
;;; MIT Scheme's list filters and searches. See docs/libraries/mit.md.
(library (mit lists)
  (export filter remove partition filter! remove! partition! find find-tail any every delq memq
          keep-matching-items delete-matching-items keep-matching-items! delete-matching-items!
          list-transform-positive list-transform-negative find-matching-item list-search-positive
          list-search-negative there-exists? for-all?)
  (import (except (rnrs) remove) (sickle internal arguments) (sickle internal list-selection))

  (define (delq unwanted items)
    (remq unwanted (check-argument 'delq list? items "a list")))

  (define (find-not unwanted? items)
    (find (lambda (item) (not (unwanted? item))) items))

  (define (all? wanted? items)
    (and (every wanted? items) #t))

  ;; The older names take the list first.
  (define-syntax define-list-first
    (syntax-rules ()
      [(_ [name operation] ...)
       (begin
         (define (name items test)
           (check-argument 'name list? items "a list")
           (check-argument 'name procedure? test "a procedure")
           (operation test items))
         ...)]))

  (define-list-first
    [keep-matching-items filter]
    [delete-matching-items remove]
    [keep-matching-items! filter!]
    [delete-matching-items! remove!]
    [list-transform-positive filter]
    [list-transform-negative remove]
    [find-matching-item find]
    [list-search-positive find]
    [list-search-negative find-not]
    [there-exists? any]
    [for-all? all?]))
