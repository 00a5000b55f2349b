#!r6rs
;;; R6RS's lexical syntax, through get-datum and write.
(import (rnrs) (testing))

(define (parse text) (get-datum (open-string-input-port text)))
(define (written datum) (call-with-string-output-port (lambda (port) (write datum port))))
(define (malformed? c) (and (lexical-violation? c) (i/o-read-error? c)))

(check (parse " ; a\n #| b #| c |# |# #;(d) ") (eof-object))
(check (parse "(a [b . c] . (#;#;d e #(#T #F) #vu8(0 #xFF)))") '(a (b . c) #(#t #f) #vu8(0 255)))
(check (parse "('a `b ,c ,@d #'e #`f #,g #,@h)")
       '((quote a) (quasiquote b) (unquote c) (unquote-splicing d)
         (syntax e) (quasisyntax f) (unsyntax g) (unsyntax-splicing h)))
(check (map char->integer (parse "(#\\x #\\x41 #\\( #\\  #\\nul #\\esc #\\linefeed #\\\x1F600;)"))
       '(120 65 40 32 0 27 10 #x1F600))
(check (map char->integer (string->list (parse "\"\\a\\b\\t\\n\\v\\f\\r\\\"\\\\\\x3bb;\"")))
       '(7 8 9 10 11 12 13 34 92 #x3BB))
(check (parse "\"a\\ \t\r\n  b\r\nc\x2028;\"") "ab\nc\n")
(check (map symbol->string (parse "#!r6rs (+ - ... ->a a.b \\x31;a A\x3BB;)"))
       '("+" "-" "..." "->a" "a.b" "1a" "A\x3BB;"))
(check (parse "#!r6rs (a#t#f\"b\"c)") '(a #t #f "b" c))
(check (parse "(#e#x10 #b-11 1/2 .5 -1e2 +i 1.5|53)") (list 16 -3 1/2 0.5 -100.0 (make-rectangular 0 1) 1.5))

(let ([port (open-string-input-port "a (b)c")])
  (check (read port) 'a)
  (check (get-char port) #\space)
  (check (read port) '(b))
  (check (get-char port) #\c))

(for-each (lambda (text) (check-raises (parse text) malformed?))
          '("(a" ")" "(a]" "\"a" "#|" "'" "(a . b c)" "(. a)" "(a .)" "." "#(a . b)" "#vu8(256)" "#vu8(a)" "#\\"
            "#\\nosuch" "#\\xD800" "\"\\q\"" "\"\\x41\"" "#xG" "#" "#!r6rs 1+" "#!r6rs |a|" "#!r6rs #0=a"
            "#!r6rs #true" "#!r6rs {" "#!r6rs @a"))

(for-each (lambda (text) (check (written (parse text)) text))
          '("(a (b . c) #(1 #()) () #t #f)" "#vu8(1 2)" "\"a\\n\\\"\\\\\\x1;\x3BB;\"" "(quote a)"
            "(#\\a #\\space #\\nul #\\esc #\\x1 #\\delete)" "(a\\x20;b \\x31; \\x2B;a \\x2E; + ... ->)"))

(finish)
