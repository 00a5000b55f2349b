#!r6rs
;;; The elements, prefixes and suffixes of a list, chosen by position or by a test. SRFI 1.
(library (sickle internal srfi lists parts)
  (export first second third fourth fifth sixth seventh eighth ninth tenth car+cdr last
          take drop take-right drop-right split-at take! drop-right! split-at!
          take-while drop-while span break take-while! span! break!)
  (import (rnrs) (rnrs mutable-pairs) (sickle internal arguments)
          (only (sickle internal core) $improper-list $require-procedure last-pair list-head)
          (only (sickle internal srfi lists shapes) circular-list?))

  (define (too-short who items count)
    (assertion-violation who "list is too short" items count))

  (define (skip who items count)
    (check-argument who index? count "a valid count")
    (do ([rest items (if (pair? rest) (cdr rest) (too-short who items count))]
         [left count (fx- left 1)])
        ((fx=? left 0) rest)))

  (define (element who items position)
    (let walk ([rest items] [left position])
      (cond [(not (pair? rest)) (too-short who items position)]
            [(fx=? left 1) (car rest)]
            [else (walk (cdr rest) (fx- left 1))])))

  (define (first items) (element 'first items 1))
  (define (second items) (element 'second items 2))
  (define (third items) (element 'third items 3))
  (define (fourth items) (element 'fourth items 4))
  (define (fifth items) (element 'fifth items 5))
  (define (sixth items) (element 'sixth items 6))
  (define (seventh items) (element 'seventh items 7))
  (define (eighth items) (element 'eighth items 8))
  (define (ninth items) (element 'ninth items 9))
  (define (tenth items) (element 'tenth items 10))

  (define (car+cdr pair)
    (check-argument 'car+cdr pair? pair "a pair")
    (values (car pair) (cdr pair)))

  (define (finite who items)
    (if (circular-list? items) ($improper-list who items) items))

  (define (last items)
    (car (last-pair (finite 'last (check-argument 'last pair? items "a pair")))))

  ;;; By position

  (define (split who items count)
    (let ([suffix (skip who items count)])
      (values (list-head items count) suffix)))

  (define (split! who items count)
    (let ([suffix (skip who items count)])
      (cond [(fx=? count 0) (values '() suffix)]
            [else (set-cdr! (list-tail items (fx- count 1)) '())
                  (values items suffix)])))

  (define-syntax prefix-of
    (syntax-rules ()
      [(_ halves) (let-values ([(prefix suffix) halves]) prefix)]))

  (define (count-all-but who items count)
    (do ([rest (skip who (finite who items) count) (cdr rest)]
         [others 0 (fx+ others 1)])
        ((not (pair? rest)) others)))

  (define (split-at items count) (split 'split-at items count))
  (define (split-at! items count) (split! 'split-at! items count))
  (define (take items count) (prefix-of (split 'take items count)))
  (define (take! items count) (prefix-of (split! 'take! items count)))
  (define (drop items count) (skip 'drop items count))
  (define (take-right items count) (skip 'take-right items (count-all-but 'take-right items count)))
  (define (drop-right items count) (list-head items (count-all-but 'drop-right items count)))
  (define (drop-right! items count) (take! items (count-all-but 'drop-right! items count)))

  ;;; By a test

  ;; The number of leading elements for which TEST's truth is ANSWER.
  (define (run-length who test answer items)
    ($require-procedure who test)
    (let scan ([rest items] [count 0])
      (cond [(null? rest) count]
            [(not (pair? rest)) ($improper-list who items)]
            [(eq? answer (and (test (car rest)) #t)) (scan (cdr rest) (fx+ count 1))]
            [else count])))

  (define (take-while wanted? items) (take items (run-length 'take-while wanted? #t items)))
  (define (take-while! wanted? items) (take! items (run-length 'take-while! wanted? #t items)))
  (define (drop-while unwanted? items) (drop items (run-length 'drop-while unwanted? #t items)))
  (define (span wanted? items) (split-at items (run-length 'span wanted? #t items)))
  (define (span! wanted? items) (split-at! items (run-length 'span! wanted? #t items)))
  (define (break stop? items) (split-at items (run-length 'break stop? #f items)))
  (define (break! stop? items) (split-at! items (run-length 'break! stop? #f items))))
