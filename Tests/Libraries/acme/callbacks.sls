#!r6rs
(library (acme callbacks)
  (export call try rethrow escape divide make-counter count-down)
  (import (rnrs))

  (define (call procedure . arguments) (apply procedure arguments))

  (define (try procedure . arguments)
    (guard (problem [(assertion-violation? problem) 'assertion] [(error? problem) (condition-message problem)])
      (apply procedure arguments)))

  ;; Another exception comes and goes before the first is raised again.
  (define (rethrow thunk)
    (guard (problem [#t (guard (other [#t #f]) (thunk)) (raise problem)])
      (thunk)))

  (define (escape procedure) (call/cc (lambda (return) (procedure return) 'returned)))
  (define (divide a b) (div-and-mod a b))
  (define (make-counter) (let ([count 0]) (lambda (step) (set! count (+ count step)) count)))

  (define (count-down n)
    (if (zero? n)
        (guard (raised [#t raised]) (raise 0))
        (+ 1 (count-down (- n 1))))))
