#!chezscheme
;;; Loading and compiling files, and finding libraries. Tests/EndToEnd loads object files into other processes.
(import (chezscheme) (testing))

;; The evaluator outlives this program, so each run has names of its own.
(define run-name (format "loading-~a-~a" (get-process-id) (time-nanosecond (current-time))))
(define (library-name part) (list (string->symbol run-name) part))
(define (file name) (string-append run-name "/" name))

(define (save name . forms)
  (with-output-to-file (file name) (lambda () (for-each write forms)) 'replace))

(define-syntax afresh
  (syntax-rules ()
    [(_ body ...)
     (parameterize ([interaction-environment (copy-environment (scheme-environment))] [compile-file-message #f])
       body ...)]))

(define-syntax output
  (syntax-rules ()
    [(_ body ...) (with-output-to-string (lambda () body ...))]))

(mkdir run-name)

;;; Source files
(save "part.ss" '(define (square n) (* n n)))
(save "main.ss" '(define-syntax three (identifier-syntax 3)) '(include "part.ss") '(define nine (square three))
      '(eval-when (compile) (display "compiling")) '(eval-when (visit) (display "visiting")))
(check (afresh (load (file "main.ss")) (eval 'nine)) 9)
(check (output (load (file "part.ss") write)) "(define (square n) (* n n))")
(check (afresh (parameterize ([source-directories (list "." run-name)]) (load "part.ss")) (eval '(square 4))) 16)
(check (parameterize ([source-directories (list run-name)]) (with-source-path 'me "part.ss" values)) (file "part.ss"))
(check-raises (load (file "absent.ss")) i/o-file-does-not-exist-error?)
(with-output-to-file (file "open.ss") (lambda () (display "(car")))
(check-raises (load (file "open.ss")) lexical-violation?)

;;; Object files
(check (afresh (output (compile-file (file "main")))) "compiling")
(check (afresh (output (maybe-compile-file (file "main")))) "")
(save "part.ss" '(define (square n) (* 1 n n)))
(check (afresh (output (maybe-compile-file (file "main")))) "compiling")
(delete-file (file "part.ss"))
(check (afresh (output (visit (file "main.so")) (write (list (eval 'three) (top-level-bound? 'nine)))))
       "visiting(3 #f)")
(check (afresh (output (revisit (file "main.so")) (write (eval 'nine)))) "9")
(check (afresh (compile-to-file '((define (ten) (+ nine 1)) (display (ten))) (file "more.so"))
               (concatenate-object-files (file "both.so") (file "main.so") (file "more.so"))
               (strip-fasl-file (file "both.so") (file "both.so") (fasl-strip-options inspector-source))
               (verify-loadability 'load (file "both.so"))
               (output (load (file "both.so"))))
       "visiting10")
(check-raises (visit (file "main.ss")) assertion-violation?)
(check-raises (compile-to-file '((if)) (file "bad.so")) syntax-violation?)
(check-raises (compile-to-file `((quote ,car)) (file "bad.so")) assertion-violation?)
(check (file-exists? (file "bad.so")) #f)

(define (compiled writer) (open-bytevector-input-port (call-with-bytevector-output-port writer)))
(define (sum port) (compile-port (open-input-string "(define a 1) (+ a 2)") port))
(check (afresh (load-compiled-from-port (compiled sum))) 3)
(check (afresh (revisit-compiled-from-port (compiled (lambda (port) (compile-to-port '((list 1)) port))))) '(1))
(check (afresh (visit-compiled-from-port (compiled sum)) (top-level-bound? 'a)) #f)
(let ([bytes (call-with-bytevector-output-port (lambda (port) (afresh (sum port))))])
  (check-raises (load-compiled-from-port (open-bytevector-input-port (bytevector-truncate! bytes 900)))
                assertion-violation?))

(with-output-to-file (file "script.ss") (lambda () (display "#! /usr/bin/env sickle\n(display 1)")))
(check (afresh (compile-script (file "script.ss")) (output (load (file "script.so")))) "1")

;;; Libraries
(define counter (library-name 'counter))
(define user (library-name 'user))
(save "counter.sls"
      `(library (,@counter (2)) (export next!) (import (rnrs)) (define n 0) (define (next!) (set! n (+ n 1)) n)))
(save "user.sls" `(library ,user (export) (import (rnrs) ,counter) (display (next!))))
(save "program.sps" `(import (rnrs) ,counter) '(display (next!)))

(parameterize ([library-directories "."] [library-timestamp-mode 'modification-time])
  (check-values (default-library-search-handler 'me counter (library-directories) (library-extensions))
                (file "counter.sls") (file "counter.so") #f)
  (check (afresh (parameterize ([compile-imported-libraries #t]) (output (invoke-library user) (invoke-library user))))
         "1")
  (check (map library-object-filename (list counter user)) (list (file "counter.so") (file "user.so")))
  (check (list (library-version counter) (library-exports counter)) '((2) (next!)))
  (check (library-requirements user) `((rnrs (6)) (,@counter (2))))
  (check (library-requirements user (library-requirements-options invoke)) `((,@counter (2))))
  (check (and (member user (library-list)) #t) #t)
  (check-raises (library-exports '(never loaded)) assertion-violation?)
  (check (output (load-program (file "program.sps"))) "2")
  (check (afresh (parameterize ([generate-wpo-files #t]) (compile-program (file "program.sps")))) (list counter))
  (check (output (load-program (file "program.so"))) "3")
  (check (compile-whole-program (file "program.wpo") (file "whole.so")) '())
  (check (output (load-program (file "whole.so"))) "4")
  (check (output (parameterize ([compile-program-handler list] [compile-library-handler (lambda (in out) (display in))])
                   (maybe-compile-program (file "program.sps"))
                   (maybe-compile-library (file "counter.sls"))
                   (maybe-compile-library (file "user.sls") (file "other.so"))))
         (file "user.sls"))
  (check (afresh (parameterize ([generate-wpo-files #t]) (compile-library (file "user.sls")))
                 (compile-whole-library (file "user.wpo") (file "whole.so")))
         '()))

(save "hidden.txt" `(library ,(library-name 'hidden) (export x) (import (rnrs)) (define x 'found)))
(check (parameterize ([library-search-handler (lambda arguments (values (file "hidden.txt") #f #f))])
         (eval 'x (environment (library-name 'hidden))))
       'found)
(check (afresh (load-library (file "hidden.txt")) (library-exports (library-name 'hidden))) '(x))
(let ([shown (open-output-string)])
  (parameterize ([import-notify #t] [console-output-port shown])
    (default-library-search-handler 'me '(absent) '(("a" . "b")) '((".x" . ".y"))))
  (check (get-output-string shown)
         "me: did not find source file \"a/absent.x\"\nme: did not find object file \"b/absent.y\"\n"))
(check (parameterize ([library-extensions '(".a.b" (".c" . ".d"))]) (library-extensions))
       '((".a.b" . ".a.so") (".c" . ".d")))
(check-raises (library-directories '(here)) assertion-violation?)

(for-each (lambda (name) (delete-file (file name))) (directory-list run-name))
(delete-directory run-name)

(finish)
