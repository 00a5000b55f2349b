#!chezscheme
;;; The interactive debugger and inspectors, with their commands piped in.
(import (chezscheme) (prefix (only (mit repl) debug where) mit:) (testing))

(define top-level (copy-environment (scheme-environment)))
(define-top-level-value 'mit:debug mit:debug top-level)
(define-top-level-value 'mit:where mit:where top-level)

;; All that a cafe prints when it is given these lines.
(define (session . lines)
  (let ([output (open-output-string)])
    (parameterize ([console-input-port (open-input-string (format "~{~a~%~}" lines))] [console-output-port output]
                   [console-error-port output] [current-output-port output] [waiter-prompt-string ""]
                   [interaction-environment top-level] [debug-condition #f] [debug-on-exception #f])
      (new-cafe))
    (get-output-string output)))

;; The first of PIECES that TEXT lacks after the ones before it, with the text; or #f.
(define (missing text pieces)
  (let search ([start 0] [pieces pieces])
    (and (pair? pieces)
         (let ([end (+ start (string-length (car pieces)))])
           (cond [(> end (string-length text)) (list (car pieces) text)]
                 [(string=? (substring text start end) (car pieces)) (search end (cdr pieces))]
                 [else (search (+ start 1) pieces)])))))

(define-syntax check-session
  (syntax-rules ()
    [(_ (line ...) piece ...) (check (missing (session line ...) (list piece ...)) #f)]))

(session "(define (price item rate) (let ([tries 0]) (set! tries 1) (* rate tries (cdr item))))"
         "(define (total items) (let ([rate 2]) (apply + (map (lambda (item) (+ (price item rate))) items))))"
         "(define (scaler factor) (lambda (x) (* x factor)))"
         "(define-record-type lamp (fields colour (mutable lit?)))")

(define fail "(total '((tea . 3) milk))")

;;; MIT Scheme's commands

(check-session (fail "(mit:debug)" "H" "u" "a" "p" "o" "s" "l" "u" "u" "d 2" "g" "2" "r" "i" "q" "'after")
  "Subproblem 0 of 0-2: (cdr item) in price\n  item = milk\n  rate = 2\n  tries = 1\n"
  ">  0: (cdr item) in price\n   1: (price item rate) in an anonymous procedure\n   2: (map (lambda"
  "Subproblem 1" "Variables of an anonymous procedure:\n  item = milk\nVariables of total:\n  items = ((tea . 3) milk)"
  "Variables of total" "(define (total items)" "Variables of an anonymous" "(price item rate)\n" "Subproblem 2"
  "There is no subproblem 3" "Subproblem 0" "Subproblem number: Subproblem 2" "0: (map" "Exception in cdr" "after")
(check-session (fail "(mit:debug)" "v (list item" "rate)" "v (car rate)" "v (set! rate 1)" "v )" "v" "rate"
                "zz" "t 1" "u x" "(+ rate 40)" "help")
  "... (milk 2)" "Exception in car" "only a variable that the program assigns" "Exception" "Expression: 2"
  "zz is not a command" "Wrong number of arguments for t" "x is not a count" "42\n" "Quit the debugger")
(check-session (fail "(mit:debug)" "j 5" "(mit:debug)" "z 5" "(mit:debug)" "k" "2" "(* rate 10)"
                "(mit:debug)" "g 2" "z 'all")
  "debug> 16\n" "debug> 11\n" "Value to return: 46\n" "debug> all\n")
(check-session (fail "(mit:debug)" "e" "(define kept (list item rate))" "(car 0)" "rate" "(exit)" "w" "q" "k 1" "kept")
  "Evaluating in price" "Exception in car" "2\n" "where> " "(milk 2)")
(check-session ("(define (f x) (mit:debug) (list x))" "(f 8)" "x" "(+ 1 2)" "(exit)" "q")
  "Subproblem 0 of 0-0: (mit:debug) in f\n  x = 8" "3\n" "(8)")
(check-session ("(mit:where (scaler 3))" "v (* factor 2)" "p" "p" "?" "q" "(mit:where car)" "v (+ 1 1)")
  "Variables of scaler:\n  factor = 3" "where> 6" "has no parent" "Quit the environment" "keeps no inspector"
  "where> 2")
(check-session ("(define (f x) (list (raise x)))" "(f 'odd)" "(mit:debug)" "j 1") "(raise x) in f" "debug> (1)")
(check-session ("(define (deep n) (if (= n 0) (car n) (+ 1 (deep (- n 1)))))" "(deep 50000)" "(mit:debug)"
                "g 40000" "h 3" "z 0")
  "of 0-50000" "n = 40000" "... and 9999 more" "debug> 10000\n")
(check-raises (mit:where 5) assertion-violation?)
(check-raises (mit:debug 5) assertion-violation?)

;; Going on enters the extents of the frame, and no others.
(check-session ("(define p (make-parameter 'outer))"
                "(define (g) (list (parameterize ([p 'inner])"
                "  (dynamic-wind (lambda () (display \"in \")) (lambda () (cons (car 0) (p))) void)) (p)))"
                "(g)" "(mit:debug)" "j 1" "(mit:debug)" "g 1" "j 2")
  "debug> in ((1 . inner) outer)" "debug> (2 outer)")

;;; Chez Scheme's commands

(check-session (fail "(debug)" "?" "s" "c" "r components" "s" "q" "i" "sf" "depth" "sl" "! tries 10" "r item"
                "u" "d" "s" "e %0" "call" "u" "c" "t" "continue 1" "(debug)" "q" "(debug)")
  "inspect the condition" "Exception in cdr" "&who" "#<continuation in price>" "1: (price item rate)" "  3\n"
  "call code:           (cdr item)" "2. tries:" "milk  " "1. items:" ": milk\n" "(price item rate)  " "(lambda (item)"
  ": 8\n" "There has been no error")
(check-session (fail "(debug)" "i" "! tries 10" "e tries" "return 1") ": 10\n" ": 7\n")
(check-session ("(debug-on-exception #t)" fail "i" "e item" "q" "e" "'after")
  "Exception in cdr" "debug> " "milk" "after")
(check-session ("(define (f x) (break 'f \"x is ~a\" x) (list x))" "(f 4)" "i" "e (+ x 1)" "q" "n" "'inner"
                "(exit)" "s" "e" "(f 5)" "r" "'after")
  "Break in f: x is 4." ": 5\n" "inner" "collection" "break> (4)" "x is 5" "break> after")

(check-session ("(inspect (list 1 (vector 'a \"hé\") (box #\\x)))" "l" "s 2" "r 1" "m" "r 1" "unicode" "ascii"
                "b" "f 2" "u" "f" "unbox" "unicode" "g" "=> vector-length" "t" "find string?" "u"
                "find-next" "find-next" "t" "tail 2" "w" "u 9" "??" "h")
  "proper list of 3 elements" "  0: 1\n  1: #(a \"hé\")\n(" "U+0068 U+00E9" "68 --" "a   " "nothing there"
  "#&#\\x" "U+0078" ": 2\n" "\"hé\"  " "#(a \"hé\")  " "Not found" ": (#&#\\x)\n" "nothing there" "find-next" "current object")
(check-session ("(define lamp (make-lamp 'red #f))" "(inspect lamp)" "s" "! lit? (+ 1 2)" "! colour 1" "fields" "q"
                "(lamp-lit? lamp)")
  "0. colour:           red" "Exception" "(colour lit?)" "3\n")
(check-session ("(inspect '#0=(a . #0#))" "l" "r" "s" "n" "q" "(inspect (open-input-string \"ab\"))" "s" "ib" "size" "q"
                "(inspect (scaler 3))" "s" "file" "list")
  "circular list of 1 element" "#<unbound>" "\"a\"" "input-size:          2" "0. factor:           3" "from no file"
  "No source file")

(finish)
