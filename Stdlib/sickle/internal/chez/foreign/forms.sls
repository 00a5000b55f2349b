#!r6rs
;;; The keywords of the C interface.
(library (sickle internal chez foreign forms)
  (export foreign-procedure foreign-callable define-ftype ftype-sizeof make-ftype-pointer ftype-pointer? ftype-&ref
          ftype-ref ftype-set! ftype-init-lock! ftype-lock! ftype-spin-lock! ftype-unlock! ftype-locked-incr!
          ftype-locked-decr! ftype-guardian)
  (import (rnrs)
          (only (sickle internal core)
                $foreign-resolve $foreign-integer $make-ftype-pointer $ftype-pointer? $foreign-try-lock!
                $foreign-unlock! $foreign-locked-add!)
          (sickle internal chez foreign ftypes) (sickle internal chez foreign signatures)
          (sickle internal chez foreign layout) (sickle internal chez foreign calls)
          (sickle internal chez foreign access) (sickle internal chez foreign sharing))

  (define-syntax foreign-procedure
    (lambda (form)
      (syntax-case form ()
        [(_ convention ... entry (parameter ...) result)
         (let ([name (syntax->datum #'entry)])
           (procedure-expression form (if (string? name) (string->symbol name) 'foreign-procedure)
                                 (parse-signature form #'(convention ...) #'(parameter ...) #'result
                                                  (lambda (name) (find-ftype name #f)))
                                 #'($foreign-resolve entry 'foreign-procedure)))]
        [_ (syntax-violation #f "expected (foreign-procedure convention ... entry (type ...) type)" form)])))

  (define-syntax foreign-callable
    (lambda (form)
      (syntax-case form ()
        [(_ convention ... procedure (parameter ...) result)
         (let ([signature (parse-signature form #'(convention ...) #'(parameter ...) #'result
                                           (lambda (name) (find-ftype name #f)))])
           (when (signature-has? signature '__com '__errno '__get_last_error)
             (syntax-violation #f "this convention is only for calls to C" form))
           (callable-expression 'foreign-callable signature #'procedure))]
        [_ (syntax-violation #f "expected (foreign-callable convention ... procedure (type ...) type)" form)])))

  (define-syntax define-ftype (lambda (form) (expand-define-ftype form)))

  (define-syntax ftype-sizeof
    (lambda (form)
      (syntax-case form ()
        [(_ name)
         (let ([type (require-ftype form #'name)])
           (case (ftype-kind type)
             [(function) (syntax-violation #f "a function has no size" form #'name)]
             [else (ftype-size type)]))]
        [_ (syntax-violation #f "expected (ftype-sizeof name)" form)])))

  (define-syntax make-ftype-pointer
    (lambda (form)
      (syntax-case form ()
        [(_ name expression)
         (let ([type (require-ftype form #'name)])
           #`($make-ftype-pointer
               #,(ftype-descriptor type)
               #,(if (eq? (ftype-kind type) 'function)
                     #`(let ([given expression])
                         (if (procedure? given)
                             (locked-entry-point
                               #,(callable-expression 'make-ftype-pointer (function-signature type) #'given))
                             ($foreign-resolve given 'make-ftype-pointer)))
                     #'($foreign-integer expression 64 '(make-ftype-pointer . "the address")))))]
        [_ (syntax-violation #f "expected (make-ftype-pointer name address)" form)])))

  (define-syntax ftype-pointer?
    (lambda (form)
      (syntax-case form ()
        [(_ object) #'($ftype-pointer? object)]
        [(_ name object) #`($ftype-pointer? object #,(ftype-descriptor (require-ftype form #'name)))]
        [keyword (identifier? #'keyword) #'(lambda (object) ($ftype-pointer? object))]
        [_ (syntax-violation #f "expected (ftype-pointer? object) or (ftype-pointer? name object)" form)])))

  (define-syntax ftype-&ref (lambda (form) (expand-address-of form)))
  (define-syntax ftype-ref (lambda (form) (expand-ref form)))
  (define-syntax ftype-set! (lambda (form) (expand-set form)))

  (define-syntax ftype-init-lock! (lambda (form) (expand-word-operation form 'ftype-init-lock! #'$foreign-unlock!)))
  (define-syntax ftype-lock! (lambda (form) (expand-word-operation form 'ftype-lock! #'$foreign-try-lock!)))
  (define-syntax ftype-spin-lock! (lambda (form) (expand-word-operation form 'ftype-spin-lock! #'spin-lock!)))
  (define-syntax ftype-unlock! (lambda (form) (expand-word-operation form 'ftype-unlock! #'$foreign-unlock!)))

  (define-syntax ftype-locked-incr!
    (lambda (form) (expand-word-operation form 'ftype-locked-incr! #'$foreign-locked-add! 1)))

  (define-syntax ftype-locked-decr!
    (lambda (form) (expand-word-operation form 'ftype-locked-decr! #'$foreign-locked-add! -1)))

  (define-syntax ftype-guardian
    (lambda (form)
      (syntax-case form ()
        [(_ name) #`(make-counting-guardian #,(ftype-descriptor (require-counted-ftype form #'name)))]
        [_ (syntax-violation #f "expected (ftype-guardian name)" form)]))))
