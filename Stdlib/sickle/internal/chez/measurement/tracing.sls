#!r6rs
;;; Procedures that show their calls and results.
(library (sickle internal chez measurement tracing)
  (export trace untrace trace-lambda trace-case-lambda trace-let trace-do trace-define trace-define-syntax
          trace-output-port trace-print)
  (import (rnrs) (only (sickle internal control) parameterize) (sickle internal chez control parameters)
          (only (sickle internal chez control continuations) with-continuation-mark continuation-marks-first
                current-continuation-marks call-with-immediate-continuation-mark)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez system environments) top-level-bound? top-level-mutable? top-level-value
                define-top-level-value set-top-level-value!)
          (only (sickle internal chez text) format pretty-print pretty-initial-indent pretty-line-length
                pretty-one-line-limit)
          (only (sickle internal core) warningf))

  (define trace-output-port
    (make-thread-parameter (console-output-port)
      (lambda (port)
        (unless (and (textual-port? port) (output-port? port))
          (assertion-violation 'trace-output-port "not a textual output port" port))
        port)))

  (define trace-print (make-handler-parameter 'trace-print pretty-print))

  (define line-length 80)

  (define depth-key (list 'depth))

  (define (margin depth)
    (if (< depth 10)
        (substring "| | | | | " 0 (+ depth 1))
        (format "| | | |[~a]" depth)))

  (define (show depth objects)
    (let* ([port (trace-output-port)] [prefix (margin depth)] [width (string-length prefix)])
      (display prefix port)
      (if (null? objects)
          (display "*** no values ***\n" port)
          (parameterize ([pretty-initial-indent width] [pretty-line-length line-length]
                         [pretty-one-line-limit line-length])
            ((trace-print) (car objects) port)
            (for-each (lambda (object)
                        (display (make-string width #\space) port)
                        ((trace-print) object port))
                      (cdr objects))))
      (flush-output-port port)))

  ;; A traced call marks its continuation with its depth. One that finds the mark on its own frame is a tail call:
  ;; it keeps the depth, and leaves the results for the first call to show. VIEW gives the datum to print for a value.
  (define (traced name procedure view)
    (require-procedure 'trace procedure)
    (lambda arguments
      (call-with-immediate-continuation-mark depth-key
        (lambda (tail-depth)
          (let ([depth (or tail-depth (+ 1 (continuation-marks-first (current-continuation-marks) depth-key -1)))])
            (show depth (list (cons name (map view arguments))))
            (if tail-depth
                (apply procedure arguments)
                (let-values ([results (with-continuation-mark depth-key depth (apply procedure arguments))])
                  (show depth (map view results))
                  (apply values results))))))))

  (define-syntax trace-lambda
    (syntax-rules ()
      [(_ name formals body1 body2 ...) (traced 'name (lambda formals body1 body2 ...) values)]))

  (define-syntax trace-case-lambda
    (syntax-rules ()
      [(_ name clause ...) (traced 'name (case-lambda clause ...) values)]))

  (define-syntax trace-let
    (syntax-rules ()
      [(_ name ([variable init] ...) body1 body2 ...)
       ((letrec ([name (trace-lambda name (variable ...) body1 body2 ...)]) name) init ...)]))

  (define-syntax trace-do
    (syntax-rules ()
      [(_ ([variable init step ...] ...) (test result ...) command ...)
       (letrec ([loop (trace-lambda do (variable ...)
                        (if test
                            (begin (if #f #f) result ...)
                            (begin command ... (loop (begin variable step ...) ...))))])
         (loop init ...))]))

  (define-syntax trace-define
    (syntax-rules ()
      [(_ (name . formals) body1 body2 ...) (define name (trace-lambda name formals body1 body2 ...))]
      [(_ name expression) (define name (traced 'name expression values))]))

  (define-syntax trace-define-syntax
    (syntax-rules ()
      [(_ (keyword form) body1 body2 ...) (trace-define-syntax keyword (lambda (form) body1 body2 ...))]
      [(_ keyword transformer) (define-syntax keyword (traced 'keyword transformer syntax->datum))]))

  ;; Each entry is (name original . wrapper), the latest first.
  (define wrapped '())

  ;; A variable that has been assigned since is no longer traced.
  (define (current-entries)
    (set! wrapped
          (filter (lambda (entry) (and (top-level-bound? (car entry)) (eq? (top-level-value (car entry)) (cddr entry))))
                  wrapped))
    wrapped)

  (define (trace-variable! name)
    (unless (top-level-bound? name)
      (assertion-violation 'trace "not bound at top level" name))
    (unless (assq name (current-entries))
      (let* ([original (top-level-value name)] [wrapper (traced name original values)])
        (cond [(top-level-mutable? name) (set-top-level-value! name wrapper)]
              [else
               (warningf 'trace "redefining ~s; code that is already compiled will not be traced" name)
               (define-top-level-value name wrapper)])
        (set! wrapped (cons (cons* name original wrapper) wrapped)))))

  (define (trace-variables! names)
    (for-each trace-variable! names)
    (if (null? names) (map car (current-entries)) names))

  (define (untrace-variables! names)
    (let-values ([(chosen others) (partition (lambda (entry) (or (null? names) (memq (car entry) names)))
                                             (current-entries))])
      (for-each (lambda (entry) (set-top-level-value! (car entry) (cadr entry))) chosen)
      (set! wrapped others)
      (map car chosen)))

  (define-syntax trace
    (syntax-rules ()
      [(_ name ...) (trace-variables! '(name ...))]))

  (define-syntax untrace
    (syntax-rules ()
      [(_ name ...) (untrace-variables! '(name ...))])))
