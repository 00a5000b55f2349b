#!r6rs
;;; Chez Scheme's debugger and break handler: the menus that lead to the inspector.
(library (sickle internal chez debugging debugger)
  (export debug debug-on-exception break break-handler)
  (import (rnrs)
          (only (sickle internal chez control exceptions) debug-condition default-exception-handler enter-debugger
                last-raise)
          (only (sickle internal chez control parameters) make-handler-parameter)
          (only (sickle internal chez measurement statistics) display-statistics)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez system cafe) new-cafe)
          (only (sickle internal chez system process) abort reset)
          (only (sickle internal core) format $base-exception-handler $debug-on-exception-parameter
                $set-base-exception-handler!)
          (sickle internal chez debugging inspector) (sickle internal chez debugging objects)
          (sickle internal debugger dialogue) (only (sickle internal debugger frames) frames-of frames-of-exception))

  (define (menu prompt table)
    (converse (lambda () prompt)
              (lambda (leave)
                (append (table leave) (commands [(? help) "" (lambda () (say-commands (table leave)))])))))

  (define (browse-frames frames)
    (when (zero? (vector-length frames)) (refuse "No call was waiting, so there is nothing to inspect."))
    (browse (inspect-frames frames)))

  (define (debug)
    (define payload (debug-condition))
    (if (or payload (last-raise))
        (menu "debug> "
          (lambda (leave)
            (commands
              [(i) "inspect the calls that were waiting" (lambda () (browse-frames (frames-of-exception payload)))]
              [(s) "show the condition" (lambda () (say-condition payload))]
              [(c) "inspect the condition" (lambda () (browse (inspect/object payload)))]
              [(e) "leave the debugger, and keep the condition" leave]
              [(q) "leave the debugger, and forget the condition"
               (lambda () (debug-condition #f) (last-raise #f) (leave))])))
        (say "There has been no error to debug.")))

  ;; While it is on, what no handler takes must reach default-exception-handler, which the runtime would pass over.
  (define debug-on-exception
    (case-lambda
      [() (($debug-on-exception-parameter))]
      [(value)
       (($debug-on-exception-parameter) (and value #t))
       (enter-debugger debug)
       (when (memq ($base-exception-handler) (list #f default-exception-handler))
         ($set-base-exception-handler! (and value default-exception-handler)))]))

  (define (pause k)
    (menu "break> "
      (lambda (leave)
        (commands
          [(e) "go on with the program" leave]
          [(i) "inspect the calls that are waiting" (lambda () (browse-frames (frames-of k)))]
          [(n) "enter a read-eval-print loop" (lambda () (new-cafe))]
          [(s) "show statistics" (lambda () (display-statistics (console-output-port)))]
          [(r q) "return to the prompt" reset]
          [(a) "end the process" (lambda () (abort))]))))

  (define announce
    (case-lambda
      [() #f]
      [(who) (say "Break~@[ in ~a~]." who)]
      [(who message . irritants) (say "Break~@[ in ~a~]: ~a." who (apply format message irritants))]))

  (define break-handler
    (make-handler-parameter 'break-handler (lambda arguments (apply announce arguments) (call/cc pause))))

  (define (break . arguments)
    (apply (break-handler) arguments)))
