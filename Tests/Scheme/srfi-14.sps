#!r6rs
;;; SRFI 14: character sets.
;;; Peer: Guile
(import (rnrs) (srfi :14) (testing) (violations))

(define (set text) (string->char-set text))
(define (spelled set) (list->string (list-sort char<? (char-set->list set))))
(define-syntax check-set
  (syntax-rules ()
    [(_ expression text) (check (spelled expression) text)]))

(check (map char-set? (list (char-set) "a")) '(#t #f))
(check (list (char-set=) (char-set= (set "ab") (char-set #\b #\a)) (char-set= (set "a") (set "b"))) '(#t #t #f))
(check (list (char-set<= (set "a") (set "ab") (set "abc")) (char-set<= (set "ax") (set "ab"))) '(#t #f))
(check (= (char-set-hash (set "ab")) (char-set-hash (set "bab"))) #t)
(check (< -1 (char-set-hash (set "xyz") 7) 7) #t)
(check-set (char-set-copy (set "ba")) "ab")
(check-set (list->char-set '(#\a) (set "z")) "az")
(check-set (list->char-set! '(#\a) (set "z")) "az")
(check-set (string->char-set! "ab" (set "z")) "abz")
(check-set (ucs-range->char-set 97 100) "abc")
(check-set (ucs-range->char-set! 97 99 #t (set "z")) "abz")
(check (map (lambda (x) (spelled (->char-set x))) (list #\a "bc" (set "d"))) '("a" "bc" "d"))
(check-set (char-set-filter char-numeric? (set "a1b2")) "12")
(check-set (char-set-filter! char-numeric? (set "a1") (set "z")) "1z")
(check-set (char-set-map char-upcase (set "abA")) "AB")
(check-set (char-set-unfold null? car cdr '(#\b #\a)) "ab")
(check-set (char-set-unfold! null? car cdr '(#\b) (set "z")) "bz")

(check (let ([members (set "abx\x3bb;")])
         (let visit ([cursor (char-set-cursor members)] [seen '()])
           (if (end-of-char-set? cursor)
               (list-sort char<? seen)
               (let ([char (char-set-ref members cursor)])
                 (visit (char-set-cursor-next members cursor) (cons char seen))))))
       '(#\a #\b #\x #\x3bb))
(check (char-set-fold (lambda (char sum) (+ sum (char->integer char))) 0 (set "ab")) 195)
(check (let ([count 0]) (char-set-for-each (lambda (char) (set! count (+ count 1))) (set "aba")) count) 2)
(check (list (char-set-size (set "abz")) (char-set-count char-numeric? (set "a12"))) '(3 2))
(check (char-set->string (set "aa")) "a")

(check (map (lambda (f) (spelled (f (set "ab") #\b #\c)))
            (list char-set-adjoin char-set-adjoin! char-set-delete char-set-delete!))
       '("abc" "abc" "a" "a"))
(check (map (lambda (f) (spelled (f (set "abc") (set "cd"))))
            (list char-set-union char-set-union! char-set-intersection char-set-intersection! char-set-difference
                  char-set-difference! char-set-xor char-set-xor!))
       '("abcd" "abcd" "c" "c" "ab" "ab" "abd" "abd"))
(check (map (lambda (f) (char-set-contains? (f (set "a")) #\b)) (list char-set-complement char-set-complement!))
       '(#t #t))

(check (map (lambda (standard) (spelled (char-set-filter (lambda (char) (char-set-contains? standard char))
                                                         (set "\t !+7Gf\x1c5;\x3bb;\x663;"))))
            (list char-set:upper-case char-set:title-case char-set:letter char-set:digit
                  char-set:letter+digit char-set:graphic char-set:printing char-set:whitespace char-set:iso-control
                  char-set:punctuation char-set:symbol char-set:hex-digit char-set:blank char-set:ascii
                  char-set:empty))
       '("G" "\x1c5;" "Gf\x1c5;\x3bb;" "7\x663;" "7Gf\x1c5;\x3bb;\x663;" "!+7Gf\x1c5;\x3bb;\x663;"
         "\t !+7Gf\x1c5;\x3bb;\x663;" "\t " "\t" "!" "+" "7f" "\t " "\t !+7Gf" ""))
(check (map (lambda (char) (char-set-contains? char-set:lower-case char)) '(#\a #\x3bb #\A)) '(#t #t #f))

;;; Sickle only
;; Guile departs from the SRFI in these.
(check (list (char-set-every char-numeric? (set "1a")) (char-set-every char->integer (set "a"))) '(#f 97))
(check (list (char-set-any char-numeric? (set "1a")) (char-set-any char-numeric? (set ""))) '(#t #f))
(check (map spelled (call-with-values (lambda () (char-set-diff+intersection (set "abc") (set "cd"))) list))
       '("ab" "c"))

(check (char-set-size char-set:full) (- #x110000 #x800))
(check (char-set= (char-set-intersection) char-set:full (ucs-range->char-set 0 (expt 2 70))) #t)
(check (map spelled (call-with-values (lambda () (char-set-diff+intersection! (set "abc") (set "cd"))) list))
       '("ab" "c"))
(check-rejects (char-set-union (set "a") "b") "b")
(check-rejects (char-set-adjoin (set "a") 1) 1)
(check-rejects (char-set-map char->integer (set "a")) 97)
(check-rejects (char-set-ref (set "a") 5) 5)
(check-rejects (ucs-range->char-set 0 #x110001 #t) #x110001)
(finish)
