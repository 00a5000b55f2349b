#!r6rs
;;; The loop that every generator of SRFI 42 comes down to, and the generators that combine loops.
;;;
;;; A generator (g argument ...) is expanded as (g (k datum ...) argument ...), and answers with (k datum ... LOOP).
;;; That is the SRFI's way for programs to add generators. A LOOP has these parts:
;;;   (outer-binding ...) (outer-command ...)   come first, once
;;;   ([variable initial step] ...)             the state
;;;   more?                                     is tested before each turn
;;;   (inner-binding ...) (inner-command ...)   start each turn
;;;   enter?                                    is tested after them
;;;   again?                                    is tested after the turn
(library (sickle internal comprehensions loops)
  (export :do :let :parallel :while :until :generator-proc accumulate define-generator)
  (import (rnrs))

  (define-syntax :do
    (syntax-rules (let)
      [(_ k bindings more? steps) (:do k (let ()) bindings more? (let ()) #t steps)]
      [(_ (k ...) (let outer outer-command ...) ([variable initial] ...) more? (let inner inner-command ...) again?
          (step ...))
       (k ... (outer (outer-command ...) ([variable initial step] ...) more? inner (inner-command ...) #t again?))]))

  ;; Defines a generator by syntax-rules clauses, and lets (index i) follow its variable.
  (define-syntax define-generator
    (syntax-rules ()
      [(_ name [pattern template] ...)
       (define-syntax name
         (lambda (form)
           (syntax-case form ()
             [(_ k variable (index i) . arguments)
              (and (eq? (syntax->datum #'index) 'index) (identifier? #'i))
              #'(:parallel k (name variable . arguments) (:do ([i 0]) #t ((+ i 1))))]
             [pattern #'template] ...
             [(_ k . arguments) (syntax-violation 'name "invalid generator" #'(name . arguments))])))]))

  (define-generator :let
    [(_ k variable value) (:do k (let ([variable value])) () #t (let ()) #f ())])

  (define-syntax :parallel
    (syntax-rules ()
      [(_ k generator ...) (merge k (generator ...) (() () () #t () () #t #t) (() () () #t () () #t #t))]))

  (define-syntax merge
    (syntax-rules ()
      [(_ k generators
          ((outer1 ...) (setup1 ...) (state1 ...) more1? (inner1 ...) (command1 ...) enter1? again1?)
          ((outer2 ...) (setup2 ...) (state2 ...) more2? (inner2 ...) (command2 ...) enter2? again2?))
       (merge k generators
              ((outer1 ... outer2 ...) (setup1 ... setup2 ...) (state1 ... state2 ...) (and more1? more2?)
               (inner1 ... inner2 ...) (command1 ... command2 ...) (and enter1? enter2?) (and again1? again2?)))]
      [(_ (k ...) () loop) (k ... loop)]
      [(_ k ((generator . arguments) . others) loop) (generator (merge k others loop) . arguments)]))

  (define-syntax :while
    (syntax-rules ()
      [(_ k (generator . arguments) test) (generator (restrict k test #t) . arguments)]))

  (define-syntax :until
    (syntax-rules ()
      [(_ k (generator . arguments) test) (generator (restrict k #t (not test)) . arguments)]))

  (define-syntax restrict
    (syntax-rules ()
      [(_ (k ...) before after (part ... enter? again?)) (k ... (part ... (and enter? before) (and again? after)))]))

  ;; Rebinds the variable RESULT to NEXT for each turn that the qualifiers give, or until DONE? holds, and returns it.
  ;; Nothing is assigned, so RESULT can stay in a register and a continuation can be re-entered.
  (define-syntax accumulate
    (lambda (form)
      (syntax-case form ()
        [(_ result done? () next) #'next]
        [(_ result done? (qualifier . others) next)
         (with-syntax ([inside #'(accumulate result done? others next)])
           (syntax-case #'qualifier (if not and or begin)
             [(if test) #'(if test inside result)]
             [(not test) #'(if test result inside)]
             [(and test ...) #'(if qualifier inside result)]
             [(or test ...) #'(if qualifier inside result)]
             [(begin command ...) #'(begin command ... inside)]
             [(nested inner ...)
              (eq? (syntax->datum #'nested) 'nested)
              #'(accumulate result done? (inner ... . others) next)]
             [(generator . arguments) (identifier? #'generator) #'(generator (run result done? inside) . arguments)]
             [_ (syntax-violation #f "not a generator or a filter" #'qualifier)]))])))

  (define-syntax run
    (syntax-rules ()
      [(_ result done? turn (outer (setup ...) ([variable initial step] ...) more? inner (command ...) enter? again?))
       (let outer
         setup ...
         (let loop ([result result] [variable initial] ...)
           (if more?
               (let inner
                 command ...
                 (if enter?
                     (let ([result turn])
                       (if (and (not done?) again?) (loop result step ...) result))
                     result))
               result)))]))

  ;; A procedure that returns the next value on each call, and its own argument once there are no more.
  (define-syntax :generator-proc
    (syntax-rules ()
      [(_ (generator . arguments)) (generator (suspend value) value . arguments)]))

  (define-syntax suspend
    (syntax-rules ()
      [(_ value (outer (setup ...) ([variable initial step] ...) more? inner (command ...) enter? again?))
       (let outer
         setup ...
         (letrec ([resume (lambda (end) (turn end initial ...))]
                  [finish (lambda (end) (set! resume values) end)]
                  [turn (lambda (end variable ...)
                          (if more?
                              (let inner
                                command ...
                                (cond [enter?
                                       (set! resume (lambda (end) (if again? (turn end step ...) (finish end))))
                                       value]
                                      [else (finish end)]))
                              (finish end)))])
           (lambda (end) (resume end))))])))
