#!r6rs
;;; SRFI 115: regular expressions.
(import (rnrs) (srfi :14) (srfi :115) (testing) (violations))

(define (found re text) (let ([match (regexp-search re text)]) (and match (regexp-match->list match))))
(define-syntax check-search
  (syntax-rules ()
    [(_ [sre text expected] ...) (begin (check (found 'sre text) 'expected) ...)]))

(check-search
  ["b.c" "ab.c" ("b.c")]
  [(: "a" (* "b") (? "c") (+ "d")) "xabbdd" ("abbdd")]
  [(seq (zero-or-more "a") (optional "b") (one-or-more "c")) "acc" ("acc")]
  [(: (= 2 num) (>= 1 alpha) (** 1 2 "!")) "123ab!!!" ("23ab!!")]
  [(: (exactly 1 "a") (at-least 2 "b") (repeated 0 1 "c")) "abbcc" ("abbc")]
  [(or "a" "ab") "ab" ("ab")]
  [(or) "a" #f]
  [(* ($ (or "ab" "c"))) "abc" ("abc" "c")]
  [(: (w/nocapture ($ "a")) ($ "b")) "ab" ("ab" "b")]
  [(w/nocase "stra" (w/case "x")) "STRAX Strax" ("Strax")]
  [(+ (w/nocase (/ "ac"))) "xAbC" ("AbC")]
  [(+ ("aeiou")) "queue" ("ueue")]
  [(+ (- (/ #\a #\z) ("aeiou"))) "eighth" ("ghth")]
  [(+ (& lower (~ #\a))) "Aabc" ("bc")]
  [(+ alpha) "1\x3bb;x" ("\x3bb;x")]
  [(w/ascii (+ alpha)) "1\x3bb;x" ("x")]
  [(: upper space punct symbol xdigit cntrl graph print alnum ascii any) "A ,+f\tx y~\n" ("A ,+f\tx y~\n")]
  [(+ nonl) "\nab\nc" ("ab")]
  [(: bos "b") "ab" #f]
  [(: any eos) "ab" ("b")]
  [(: bol (+ num) eol) "a1\n2b\n34\n" ("34")]
  [(: bow "in" any) "tin ink" ("ink")]
  [(: any "in" eow) "sink tin" ("tin")]
  [(: nwb "in" any) "ink tins" ("ins")]
  [word "  snake_case!" ("snake_case")]
  [(word+ (/ "az")) "Big dog" ("dog")]
  [(word "a" any) "abc ad" ("ad")])

(define date (rx (-> year (= 4 num)) "-" (=> month ,(char-set #\0 #\1) num)))
(define match (regexp-search date "on 2031-07"))
(check (list (regexp? date) (regexp? "a") (regexp-match? match) (regexp-match? date)) '(#t #f #t #f))
(check (list (regexp-match-count match) (regexp-match-submatch match 'month) (regexp-match-submatch match 1)
             (regexp-match-submatch-start match 'year) (regexp-match-submatch-end match 0))
       '(2 "07" "2031" 3 10))
(check (regexp-match-submatch (regexp-matches '(or (-> x "a") (-> x "b")) "b") 'x) "b")
(check (list (regexp-matches? (regexp '(+ num)) "12a") (regexp-matches? '(: bos (+ num)) "a12b" 1 3)) '(#f #t))
(check (regexp-matches? (regexp->sre date) "1999-12") #t)
(check (regexp-extract `(+ ,(char-set->sre (string->char-set "abx"))) "abcx") '("ab" "x"))
(check (map valid-sre? '((+ "a") (unknown "a") (/ "a"))) '(#t #f #f))

(check (regexp-fold 'word (lambda (from m text seen) (cons from seen)) '() "a bb c") '(4 1 0))
(check (regexp-fold 'num (lambda (from m text n) (+ n 1)) 0 "1a2b" (lambda (from m text n) (list m n))) '(#f 2))
(check (regexp-extract '(* num) "a1b23") '("1" "23"))
(check (regexp-split '(+ space) " a b ") '("" "a" "b" ""))
(check (regexp-split "," "a,,b") '("a" "" "b"))
(check (map (lambda (text) (regexp-partition '(* num) text)) '("" "1a" "a1")) '(("") ("" "1" "a") ("a" "1")))
(check (regexp-replace date "on 2031-07." '(month "/" 1)) "on 07/2031.")
(check (list (regexp-replace "b" "abc" 'pre) (regexp-replace "b" "abc" 'post) (regexp-replace "x" "abc" "-"))
       '("aac" "acc" "abc"))
(check (regexp-replace-all '(+ space) "a  b c" "_") "a_b_c")

;;; Sickle only
;; The peer lacks these, or departs from the SRFI in them.
(check-search
  [(: ($ (+ alpha)) "=" (submatch (* num)) (? ($ ";"))) "k=12" ("k=12" "k" "12" #f)]
  [(: (+ num) (look-ahead "%")) "12 34%" ("34")]
  [(: (look-behind "$") (+ num)) "12 $34" ("34")]
  [(: "a" (neg-look-ahead "b") any) "ab ac" ("ac")]
  [(: (neg-look-behind "-") num) "-1 2" ("2")]
  [(: "<" (*? any) ">") "<a><b>" ("<a>")]
  [(: ($ (?? "a")) ($ (**? 1 3 "a"))) "aaa" ("a" "" "a")]
  [(: ($ (+ alpha)) " " (backref 1)) "a to to" ("to to" "to")]
  [(w/nocase (-> q alpha) (backref q)) "abB" ("bB" "b")]
  [(: (look-behind ($ alpha) ($ num)) "!") "a1!" ("!" "a" "1")]
  [(: (* ($ (* "a"))) (backref 1) "c") "b" #f]
  [(+ (char-set "ab")) "cab" ("ab")]
  [(: bog title eog) "a\x1c5;" ("\x1c5;")]
  [(w/ascii (w/unicode (w/nocase "\x3c3;"))) "\x3a3;" ("\x3a3;")])
(check (regexp-extract 'grapheme "e\x301;\r\nx") '("e\x301;" "\r\n" "x"))
(check (list (regexp-replace 'num "1 2 3" "x" 0 #f 1) (regexp-replace 'num "1 2 3" "x" 1 4)) '("1 x 3" " x "))
(check (list (regexp-replace-all 'bol "a\nb" "> ") (regexp-replace-all '(* num) "a1b" "-")) '("> a\n> b" "-a-b-"))
(check (regexp-replace-all 'word "a b" (lambda (m) (string-upcase (regexp-match-submatch m 0)))) "A B")
(check (regexp-matches? `(: ,(regexp "a" 'i) "b") "Ab") #t)

(define many (make-string 10000 #\a))
(check (map (lambda (re) (regexp-search re many)) '((: (* (* "a")) "b") (: (+ (or "a" "aa")) "b"))) '(#f #f))
(check (regexp-matches? '(* ($ any)) many) #t)
(check (length (regexp-extract "a" many)) 10000)
(check-rejects (regexp '(: "a" (** 2 1 "b"))) '(** 2 1 "b"))
(check-rejects (regexp-search '(backref 1) "") '(backref 1))
(check-rejects (regexp-search "a" 'text) 'text)
(check-rejects (regexp-match-submatch match 'day) 'day)
(check-rejects (regexp-replace "a" "a" #t) #t)
(finish)
