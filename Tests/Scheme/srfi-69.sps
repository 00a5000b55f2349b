#!r6rs
;;; SRFI 69: basic hash tables.
;;; Peer: Guile
(import (except (rnrs) string-hash string-ci-hash) (srfi :69) (testing) (violations))

(define (sorted table) (list-sort (lambda (a b) (< (car a) (car b))) (hash-table->alist table)))
(define (sample) (alist->hash-table '((1 . 10) (2 . 20) (1 . 99))))
(define (after change!) (let ([table (sample)]) (change! table) (sorted table)))

(check (map hash-table? (list (sample) '())) '(#t #f))
(check (list (sorted (sample)) (hash-table-size (sample))) '(((1 . 10) (2 . 20)) 2))
(check (list (hash-table-ref (sample) 1) (hash-table-ref (sample) 3 list) (hash-table-ref/default (sample) 3 0))
       '(10 () 0))
(check (map (lambda (key) (hash-table-exists? (sample) key)) '(1 3)) '(#t #f))
(check (after (lambda (t) (hash-table-set! t 3 30) (hash-table-delete! t 1))) '((2 . 20) (3 . 30)))
(check (after (lambda (t) (hash-table-update! t 1 -) (hash-table-update! t 3 list +))) '((1 . -10) (2 . 20) (3 0)))
(check (after (lambda (t) (hash-table-update!/default t 3 - 5))) '((1 . 10) (2 . 20) (3 . -5)))
(check (map (lambda (f) (list-sort < (f (sample)))) (list hash-table-keys hash-table-values)) '((1 2) (10 20)))
(check (hash-table-fold (sample) + 0) 33)
(check (let ([sum 0]) (hash-table-walk (sample) (lambda (k v) (set! sum (+ sum (* k v))))) sum) 50)
(check (after (lambda (t) (hash-table-set! (hash-table-copy t) 1 0))) '((1 . 10) (2 . 20)))
(check (sorted (hash-table-merge! (sample) (alist->hash-table '((2 . 0) (3 . 0))))) '((1 . 10) (2 . 0) (3 . 0)))
(check (hash-table-ref (alist->hash-table '(("Key" . 1)) string-ci=? string-ci-hash) "kEY") 1)
(check (hash-table-equivalence-function (make-hash-table string=? string-hash)) string=?)
(check (integer? ((hash-table-hash-function (make-hash-table)) '(a) 97)) #t)
(check (map (lambda (f) (< -1 (f "text" 7) 7)) (list hash string-hash string-ci-hash hash-by-identity)) '(#t #t #t #t))
(check (hash (list 1 "a")) (hash (list 1 "a")))

;;; Sickle only
(check (hash-table-ref (alist->hash-table '((3 . x)) = (lambda (key bound) (mod (exact key) bound))) 3.0) 'x)
(check (hash-table-ref (alist->hash-table '((3 . x)) =) 3.0) 'x)
(check (hash-table-ref (alist->hash-table '(("A" . x)) string-ci=?) "a") 'x)
(check (hash-table-hash-function (make-hash-table eq?)) hash-by-identity)
(check (hashtable-ref (sample) 2 #f) 20)
(check-rejects (hash-table-ref (sample) 3) 3)
(check-rejects (hash-table-update! (sample) 3 -) 3)
(check-rejects (hash-table-keys '()) '())
(check-rejects (make-hash-table 5) 5)
(finish)
