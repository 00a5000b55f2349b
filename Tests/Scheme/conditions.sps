#!r6rs
;;; Condition types, handlers and guard.
(import (rnrs) (rnrs eval) (testing))

(define-syntax notes
  (syntax-rules ()
    [(_ note body ...) (let* ([seen '()] [note (lambda (x) (set! seen (cons x seen)) x)]) body ... (reverse seen))]))

;; The type has that parent, and its constructor, predicate and accessors agree, also inside a compound condition.
(define-syntax check-type
  (syntax-rules ()
    [(_ type supertype make is? accessor ...)
     (let* ([simple (make 'accessor ...)] [compound (condition (make-mark) simple)])
       (check (list (eq? (record-rtd simple) (record-type-descriptor type))
                    (eq? (record-type-parent (record-rtd simple)) (record-type-descriptor supertype))
                    (is? simple) (is? compound) (is? (make-mark)) (is? 'type) (accessor compound) ...)
              '(#t #t #t #t #f #f accessor ...))
       (check-raises (accessor (make-mark)) assertion-violation?) ...)]))

(define-condition-type &mark &condition make-mark mark?)
(define-condition-type &late &error make-late late? (days late-days))
(define-condition-type &lost &late make-lost lost? (where lost-where) (what lost-what))

(check-type &late &error make-late late? late-days)
(check-type &lost &late make-lost lost? late-days lost-where lost-what)
(check-type &message &condition make-message-condition message-condition? condition-message)
(check-type &irritants &condition make-irritants-condition irritants-condition? condition-irritants)
(check-type &who &condition make-who-condition who-condition? condition-who)
(check-type &warning &condition make-warning warning?)
(check-type &serious &condition make-serious-condition serious-condition?)
(check-type &error &serious make-error error?)
(check-type &violation &serious make-violation violation?)
(check-type &assertion &violation make-assertion-violation assertion-violation?)
(check-type &non-continuable &violation make-non-continuable-violation non-continuable-violation?)
(check-type &implementation-restriction &violation make-implementation-restriction-violation
            implementation-restriction-violation?)
(check-type &lexical &violation make-lexical-violation lexical-violation?)
(check-type &syntax &violation make-syntax-violation syntax-violation? syntax-violation-form syntax-violation-subform)
(check-type &undefined &violation make-undefined-violation undefined-violation?)
(check-type &no-infinities &implementation-restriction make-no-infinities-violation no-infinities-violation?)
(check-type &no-nans &implementation-restriction make-no-nans-violation no-nans-violation?)
(check-type &i/o &error make-i/o-error i/o-error?)
(check-type &i/o-read &i/o make-i/o-read-error i/o-read-error?)
(check-type &i/o-write &i/o make-i/o-write-error i/o-write-error?)
(check-type &i/o-invalid-position &i/o make-i/o-invalid-position-error i/o-invalid-position-error? i/o-error-position)
(check-type &i/o-filename &i/o make-i/o-filename-error i/o-filename-error? i/o-error-filename)
(check-type &i/o-file-protection &i/o-filename make-i/o-file-protection-error i/o-file-protection-error?
            i/o-error-filename)
(check-type &i/o-file-is-read-only &i/o-file-protection make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
            i/o-error-filename)
(check-type &i/o-file-already-exists &i/o-filename make-i/o-file-already-exists-error i/o-file-already-exists-error?
            i/o-error-filename)
(check-type &i/o-file-does-not-exist &i/o-filename make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?
            i/o-error-filename)
(check-type &i/o-port &i/o make-i/o-port-error i/o-port-error? i/o-error-port)
(check-type &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error? i/o-error-port)
(check-type &i/o-encoding &i/o-port make-i/o-encoding-error i/o-encoding-error? i/o-error-port i/o-encoding-error-char)

(define mixed (condition (condition (make-mark) (make-lost 1 2 3)) (condition) (make-late 9)))
(check (map late? (simple-conditions mixed)) '(#f #t #t))
(check (list (late-days mixed) (error? mixed) (condition? mixed) (condition? (condition)) (condition? 1))
       '(1 #t #t #t #f))
(check-raises (condition 1) assertion-violation?)
(check-raises (simple-conditions 1) assertion-violation?)

(define-record-type note (parent &message) (fields pitch) (protocol (lambda (up) (lambda (pitch) ((up "la") pitch)))))
(define noted (condition (make-mark) (make-note 440)))
(check (list (condition-message noted) (note? noted) ((condition-predicate (record-type-descriptor note)) noted)
             ((condition-accessor (record-type-descriptor note) note-pitch) noted))
       '("la" #f #t 440))
(check (late? ((record-constructor (record-constructor-descriptor &late)) 1)) #t)
(check (condition-who ((record-constructor (record-constructor-descriptor &who)) 'me)) 'me)
(define-record-type ordinary)
(check-raises (condition-predicate (record-type-descriptor ordinary)) assertion-violation?)
(check-raises (condition-accessor (record-type-descriptor note) 1) assertion-violation?)
(check-raises ((condition-accessor (record-type-descriptor note) note-pitch) mixed) assertion-violation?)
(check-raises (let () (define-condition-type &odd ordinary make-odd is-odd?) (make-odd)) assertion-violation?)

(define (parts c)
  (list (error? c) (assertion-violation? c) (and (who-condition? c) (condition-who c)) (condition-message c)
        (condition-irritants c)))
(check (guard (c [else (parts c)]) (error 'me "oh" 1 2)) '(#t #f me "oh" (1 2)))
(check (guard (c [else (parts c)]) (assertion-violation #f "no")) '(#f #t #f "no" ()))
(check-raises (error 1 "oh") assertion-violation?)
(check-raises (error 'me 'oh) assertion-violation?)

(check (with-exception-handler - (lambda () (+ (raise-continuable 1) (raise-continuable 2)))) -3)
(check-values (with-exception-handler (lambda (x) (values x x)) (lambda () (raise-continuable 1))) 1 1)
(check (with-exception-handler
         (lambda (x) (cons 'outer x))
         (lambda ()
           (with-exception-handler (lambda (x) (raise-continuable (list x))) (lambda () (raise-continuable 1)))))
       '(outer 1))
(check-raises (with-exception-handler list (lambda () (raise 1))) non-continuable-violation?)
(check-raises (with-exception-handler list (lambda () (vector-ref (vector) 0))) non-continuable-violation?)
(check-raises (with-exception-handler 1 list) assertion-violation?)

(check (guard (c [#f 1]) (define x 2) x) 2)
(check-values (guard (c [else 0]) (values 1 2)) 1 2)
(check-values (guard (c [#f 0]) (values)))
(check-values (guard (c [c (values c c)]) (raise 1)) 1 1)
(check (list (guard (c [else 0]) (cons car 1)) (guard (c [#f 0]) '(1 2 . 3))) (list (cons car 1) '(1 2 . 3)))
(check (map (lambda (payload) (guard (c [(symbol? c) 'symbol] [(memv 1 c) => length] [(memv 2 c)] [else c])
                                (raise payload)))
            '(a (1 0) (0 2) ()))
       '(symbol 2 (2) ()))
(check (guard (c [#t (list c)]) (guard (c [(eqv? c 1) (raise 2)]) (raise 1))) '(2))
(check (guard (c [#t c]) (guard (c [(begin (set! c 'changed) #f) 0]) (raise 'original))) 'original)
(check (let ([else #f]) (guard (c [#t 'outer]) (guard (c [else 'inner]) (raise 1)))) 'outer)
(check (guard (c [(assertion-violation? c) 'primitive]) (guard (c [(string? c) c]) (+ 1 (car (list 'a))))) 'primitive)

;; A guard that declines raises again where the raise was, so a continuable one can still be answered.
(check (with-exception-handler - (lambda () (guard (c [#f 0]) (+ 10 (raise-continuable 1))))) 9)
(check (notes note
         (guard (c [(note 'outer) 0])
           (guard (c [(not (note 'inner)) 0])
             (dynamic-wind (lambda () (note 'in)) (lambda () (raise 1)) (lambda () (note 'out))))))
       '(in out inner in out outer))
(check (guard (c [#t c]) (let nest ([n 2000]) (if (= n 0) (raise 'deep) (guard (c [(number? c) c]) (nest (- n 1))))))
       'deep)
(check (do ([i 0 (+ i 1)] [sum 0 (+ sum (guard (c [(odd? c) 1] [else 0]) (raise i)))]) [(= i 20000) sum]) 10000)

(for-each (lambda (form) (check-raises (eval `(let () ,form 1) (environment '(rnrs))) syntax-violation?))
          '((guard) (guard (c [#t 1])) (guard (1 [#t 1]) 1) (guard (c [else 1] [#t 2]) 1) (guard (c 1) 1)
            (define-condition-type &c &error make-c) (define-condition-type &c car make-c c?)
            (define-condition-type &c &error make-c c? field) (define-condition-type &c &error 1 c?)))

(finish)
