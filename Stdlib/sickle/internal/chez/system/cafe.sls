#!r6rs
;;; The loop that reads, evaluates and prints, and the procedures that the command line starts.
(library (sickle internal chez system cafe)
  (export new-cafe waiter-prompt-string waiter-prompt-and-read default-prompt-and-read waiter-write
          scheme-start scheme-script scheme-program suppress-greeting)
  (import (except (rnrs) command-line exit)
          (only (sickle internal control) make-parameter parameterize)
          (only (sickle internal chez control exceptions) base-exception-handler)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez text pretty) pretty-print)
          (only (sickle internal core) $at-prompt-parameter $call-at-prompt)
          (sickle internal chez system arguments)
          (only (sickle internal repl input) prompt-for-form)
          (only (sickle internal chez system evaluation) eval)
          (only (sickle internal chez system loading) load load-program)
          (only (sickle internal chez system process) command-line command-line-arguments exit-handler reset-handler))

  (define waiter-prompt-string (checked-parameter 'waiter-prompt-string ">" string? "a string"))

  (define (default-prompt-and-read level)
    (insist 'default-prompt-and-read (lambda (level) (and (fixnum? level) (>= level 0))) level "a nonnegative fixnum")
    (prompt-for-form
      (if (string=? (waiter-prompt-string) "")
          ""
          (string-append (apply string-append (vector->list (make-vector level (waiter-prompt-string)))) " "))))

  (define waiter-prompt-and-read (procedure-parameter 'waiter-prompt-and-read default-prompt-and-read))

  (define (write-result value)
    (unless (eq? value (if #f #f)) (pretty-print value (console-output-port)))
    (flush-output-port (console-output-port)))

  (define waiter-write (procedure-parameter 'waiter-write write-result))

  (define depth (make-parameter 0))

  (define (serve evaluate leave)
    (let ([form ((waiter-prompt-and-read) (depth))])
      (when (eof-object? form) (leave))
      (call-with-values (lambda () ($call-at-prompt (lambda () (evaluate form))))
                        (lambda results (for-each (waiter-write) results)))
      (serve evaluate leave)))

  (define new-cafe
    (case-lambda
      [() (new-cafe eval)]
      [(evaluate)
       (insist 'new-cafe procedure? evaluate "a procedure")
       (call/cc
         (lambda (leave)
           (define restart #f)
           (parameterize ([depth (+ (depth) 1)] [exit-handler leave] [reset-handler (lambda () (restart #f))]
                          [($at-prompt-parameter) #t])
             (call/cc (lambda (here) (set! restart here)))
             (with-exception-handler
               (lambda (payload) ((base-exception-handler) payload))
               (lambda () (serve evaluate leave))))))]))

  (define suppress-greeting (flag-parameter #f))

  (define (load-and-serve . paths)
    (parameterize ([($at-prompt-parameter) #t]) ($call-at-prompt (lambda () (for-each load paths))))
    (new-cafe))

  (define scheme-start (procedure-parameter 'scheme-start load-and-serve))

  (define (starter load)
    (lambda (path . arguments)
      (command-line (cons path arguments))
      (command-line-arguments arguments)
      (load path)))

  (define scheme-script (procedure-parameter 'scheme-script (starter load)))
  (define scheme-program (procedure-parameter 'scheme-program (starter load-program))))
