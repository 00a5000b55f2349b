#!chezscheme
;;; The process, and the loop that reads, evaluates and prints.
(import (chezscheme) (testing))

(define (escaping handler thunk)
  (call/cc (lambda (leave) (parameterize ([handler (lambda arguments (leave arguments))]) (thunk)))))

(check (escaping exit-handler (lambda () (exit 1 2))) '(1 2))
(check (escaping abort-handler (lambda () (abort 'why))) '(why))
(check (escaping reset-handler reset) '())
(check-raises (exit-handler 0) assertion-violation?)
(check (procedure? r6rs:exit) #t)

(check (parameterize ([command-line '("tool" "-x")]) (r6rs:command-line)) '("tool" "-x"))
(check (parameterize ([command-line-arguments '("-x")]) (command-line-arguments)) '("-x"))
(check-raises (command-line '(tool)) assertion-violation?)

(putenv "SICKLE_TEST_COLOUR" "teal")
(check (list (getenv "SICKLE_TEST_COLOUR") (getenv "SICKLE_TEST_UNSET")) '("teal" #f))
(check-raises (putenv "A=B" "c") assertion-violation?)
(check (positive? (get-process-id)) #t)
(check (string-ref (symbol->string (machine-type)) 0) #\t)
(check (list (threaded?) (petite?) (boolean? (interactive?)) (scheme-pre-release)) '(#t #f #t #f))
(check (substring (scheme-version) 0 7) "Sickle ")
(check-values (scheme-version-number) 10 0 0)

;; Only Windows has a registry, and this is no path in it.
(check-raises (get-registry "nowhere") violation?)
(check-raises (put-registry! "nowhere" "x") violation?)
(check-raises (remove-registry! "nowhere") violation?)

;; What the console shows when TEXT is typed at it during THUNK.
(define (session text thunk)
  (let ([shown (open-output-string)])
    (parameterize ([console-input-port (open-input-string text)] [console-output-port shown] [console-error-port shown]
                   [current-output-port shown] [interaction-environment (copy-environment (scheme-environment))])
      (thunk))
    (get-output-string shown)))

(check (session "(define x 2) (values x \"y\")" new-cafe) "> > 2\n\"y\"\n> \n")
(check (session "(new-cafe) (exit 5) 6" new-cafe) "> >> 5\n> 6\n> \n")
(check (session "(begin (reset) 1) 2" new-cafe) "> > 2\n> \n")
(check (session "(error 'me \"no\") 2" new-cafe) "> Exception in me: no\n> 2\n> \n")
(check (session "a" (lambda () (new-cafe list))) "> (a)\n> \n")
(check (parameterize ([waiter-prompt-string ""] [waiter-write display]) (session "\"a\" 1" new-cafe)) "a1")
(check (parameterize ([waiter-prompt-and-read (lambda (level) `(exit ,level))]) (new-cafe)) 1)
(check (session "x" (lambda () (write (default-prompt-and-read 2)))) ">> x")
(check (session "1" (scheme-start)) "> 1\n> \n")
(check (parameterize ([suppress-greeting 1]) (suppress-greeting)) #t)

(define path (format "chez-process-~a-~a.tmp" (get-process-id) (time-nanosecond (current-time))))

(define (saved) (call-with-input-file path get-string-all))

(check (session "(+ 1 2)\n" (lambda () (transcript-cafe path))) "> 3\n> \n")
(check (saved) "> (+ 1 2)3\n> \n\n")
(check (session "" (lambda () (transcript-on path) (display "kept") (transcript-off) (display "!"))) "kept!")
(check (saved) "kept")

(with-output-to-file path (lambda () (write '(import (rnrs))) (write '(write (cdr (command-line))))) 'replace)
(parameterize ([command-line '()] [command-line-arguments '()])
  (check (session "" (lambda () ((scheme-script) path "a"))) "(\"a\")")
  (check (session "" (lambda () ((scheme-program) path "b"))) "(\"b\")"))
(delete-file path)

(finish)
