#!r6rs
;;; The REPL: a cafe that numbers its results, and that Ctrl+C returns to. The tool calls start-repl by name.
(library (sickle internal repl main)
  (export start-repl)
  (import (except (rnrs) exit) (only (sickle internal control) parameterize)
          (only (sickle internal core) $at-prompt-parameter $call-at-prompt $end-warm-up! $number-value!
                $user-environment char-ready? fresh-line set-port-bol!)
          (only (sickle internal chez control exceptions) base-exception-handler default-exception-handler
                error-adviser remember-exception!)
          (only (sickle internal chez control interrupts) keyboard-interrupt-handler)
          (only (sickle internal chez ports current) console-input-port console-output-port)
          (only (sickle internal chez system cafe) default-prompt-and-read new-cafe waiter-prompt-and-read
                waiter-prompt-string waiter-write)
          (only (sickle internal chez system environments) interaction-environment)
          (only (sickle internal chez system evaluation) eval)
          (only (sickle internal chez system process) exit reset reset-handler scheme-version)
          (only (sickle internal chez text pretty) pretty-print)
          (only (sickle internal chez text pretty-parameters) pretty-initial-indent)
          (only (sickle internal mit files) load)
          (sickle internal repl advice)
          (only (sickle internal repl input) finish-line! forget-input!))

  (define uncaught-status 70)

  (define (show-result value)
    (unless (eq? value (if #f #f))
      (let ([port (console-output-port)]
            [label (string-append ";Value " (number->string ($number-value! value)) ": ")])
        (fresh-line port)
        (put-string port label)
        (parameterize ([pretty-initial-indent (string-length label)])
          (pretty-print value port))
        (flush-output-port port))))

  (define (discard-line!)
    (let ([input (console-input-port)])
      (when (and (char-ready? input) (char? (lookahead-char input)) (not (eqv? (get-char input) #\newline)))
        (discard-line!))))

  ;; The terminal has echoed the end of the user's line, which the port did not see.
  (define (read-form level)
    (define (after-reading) (set-port-bol! (console-output-port) #t))
    (fresh-line (console-output-port))
    (let ([form (with-exception-handler
                  (lambda (failure)
                    (when (and (i/o-port-error? failure) (eq? (i/o-error-port failure) (console-input-port)))
                      (discard-line!))
                    (after-reading)
                    (raise failure))
                  (lambda () (default-prompt-and-read level)))])
      (finish-line!)
      (after-reading)
      ($end-warm-up!)
      form))

  (define (report payload)
    (guard (failure [(i/o-error? failure) (exit uncaught-status)])
      (fresh-line (console-output-port)))
    (default-exception-handler payload))

  (define (abandon-evaluation)
    (put-string (console-output-port) "\n;Interrupted\n")
    (remember-exception! (make-message-condition "interrupted"))
    (forget-input!)
    (reset))

  (define (perform action)
    ($end-warm-up!)
    (if (eq? (car action) 'load)
        (load (cdr action))
        (let ([port (open-string-input-port (cdr action))])
          (do ([form (read port) (read port)]) [(eof-object? form)]
            (eval form)))))

  ;; False if an error has stopped them.
  (define (perform-all actions)
    (call/cc
      (lambda (return)
        (parameterize ([reset-handler (lambda () (return #f))] [($at-prompt-parameter) #t])
          (with-exception-handler report (lambda () ($call-at-prompt (lambda () (for-each perform actions))) #t))))))

  (define (greet)
    (put-string (console-output-port) (scheme-version))
    (put-string (console-output-port) "\nTab completes a name, #@1 recalls value 1, and Ctrl+D or (exit) leaves.\n\n"))

  ;; Each action is (load . FILE) or (eval . TEXT).
  (define (start-repl actions interactive? quiet?)
    (interaction-environment ($user-environment))
    (waiter-write show-result)
    (waiter-prompt-and-read read-form)
    (base-exception-handler report)
    (error-adviser advice-for)
    (when interactive? (keyboard-interrupt-handler abandon-evaluation))
    (cond [quiet? (waiter-prompt-string "")]
          [interactive? (greet)])
    (unless (or (perform-all actions) interactive?) (exit uncaught-status))
    (call-with-values new-cafe exit)))
