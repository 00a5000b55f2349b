#!r6rs
;;; Reporting the calls and returns of the procedure in a variable.
(library (sickle internal mit tracing)
  (export trace trace-entry trace-exit untrace)
  (import (rnrs) (only (sickle internal core) $make-stand-in fresh-line printf)
          (only (sickle internal chez system arguments) insist)
          (only (sickle internal mit printing) procedure-label))

  (define-record-type tracing
    (fields original get set! (mutable wrapper) (mutable moments)))

  (define tracings '())

  (define (find-tracing procedure)
    (find (lambda (tracing) (eq? (tracing-wrapper tracing) procedure)) tracings))

  (define (show-call tracing arguments)
    (printf "~a~@[~%    Args: ~{~s~^~%          ~}~]]~%" (procedure-label (tracing-original tracing))
            (and (pair? arguments) arguments)))

  (define (make-wrapper tracing)
    (define (reports? moment) (memq moment (tracing-moments tracing)))
    (lambda arguments
      (when (reports? 'entry)
        (fresh-line)
        (printf "[Entering ")
        (show-call tracing arguments))
      (if (reports? 'exit)
          (let-values ([results (apply (tracing-original tracing) arguments)])
            (fresh-line)
            (printf "[~{~s~^ ~}~%      <== " results)
            (show-call tracing arguments)
            (apply values results))
          (apply (tracing-original tracing) arguments))))

  (define (start! who moments get set)
    (let* ([procedure (insist who procedure? (get) "a procedure")] [known (find-tracing procedure)])
      (if known
          (tracing-moments-set! known (append moments (tracing-moments known)))
          (let ([tracing (make-tracing procedure get set #f moments)])
            (tracing-wrapper-set! tracing ($make-stand-in (make-wrapper tracing) procedure))
            (set (tracing-wrapper tracing))
            (set! tracings (cons tracing tracings))))))

  ;; A variable that has been given another value since keeps that.
  (define (stop! tracing)
    (when tracing
      (set! tracings (remq tracing tracings))
      (tracing-moments-set! tracing '())
      (when (eq? ((tracing-get tracing)) (tracing-wrapper tracing))
        ((tracing-set! tracing) (tracing-original tracing)))))

  (define (stop-all!) (for-each stop! tracings))

  (define-syntax define-tracer
    (syntax-rules ()
      [(_ who moments)
       (define-syntax who
         (syntax-rules ()
           [(_ variable more (... ...))
            (begin (start! 'who 'moments (lambda () variable) (lambda (value) (set! variable value)))
                   (who more) (... ...))]))]))

  (define-tracer trace (entry exit))
  (define-tracer trace-entry (entry))
  (define-tracer trace-exit (exit))

  (define-syntax untrace
    (syntax-rules ()
      [(_) (stop-all!)]
      [(_ variable ...) (begin (stop! (find-tracing variable)) ...)])))
