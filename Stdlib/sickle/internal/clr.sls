#!r6rs
;;; The derived forms of (sickle clr). The compiler itself knows the forms that resolve types and members.
(library (sickle internal clr)
  (export clr-using define-clr-type clr-let clr-lambda clr-with clr-for-each)
  (import (sickle internal core) (sickle internal derived) (sickle internal lists) (sickle internal control)
          (sickle internal syntax))

  ;; The compiler takes a namespace to be in scope wherever the keyword |clr-using NAMESPACE| is.
  (define-syntax clr-using
    (lambda (form)
      (define (keyword-for namespace)
        (unless (identifier? namespace)
          (syntax-violation #f "expected the name of a namespace" form namespace))
        (let ([name (symbol->string (syntax->datum namespace))])
          (datum->syntax namespace (string->symbol (string-append "clr-using " name)))))
      (syntax-case form ()
        [(_ namespace ...)
         (with-syntax ([(keyword ...) (map keyword-for #'(namespace ...))])
           #'(begin (define-syntax keyword (syntax-rules ())) ...))])))

  (define-syntax define-clr-type
    (syntax-rules ()
      [(_ name type) (define-syntax name ($static (clr-type type)))]))

  (define-syntax clr-let
    (syntax-rules ()
      [(_ ([name type value] ...) first rest ...) (let ([name (clr-as type value)] ...) first rest ...)]))

  (define-syntax clr-lambda
    (syntax-rules ()
      [(_ (parameter ...) first rest ...) (typed-lambda (parameter ...) () () (first rest ...))]))

  (define-syntax typed-lambda
    (syntax-rules ()
      [(_ () names typed (form ...)) (lambda names (clr-let typed form ...))]
      [(_ ([name type] . more) (names ...) (typed ...) body)
       (typed-lambda more (names ... name) (typed ... [name type name]) body)]
      [(_ (name . more) (names ...) typed body) (typed-lambda more (names ... name) typed body)]))

  (define-syntax clr-with
    (syntax-rules ()
      [(_ () first rest ...) (let () first rest ...)]
      [(_ ([name value] more ...) first rest ...)
       (let ([name value])
         (call-then-dispose ($disposable name) (lambda () (clr-with (more ...) first rest ...))))]))

  (define (call-then-dispose resource thunk)
    (dynamic-wind (lambda () #f) thunk (lambda () ($dispose resource))))

  (define-syntax clr-for-each
    (syntax-rules ()
      [(_ ([name type sequence]) first rest ...)
       (clr-for-each ([item sequence]) (clr-let ([name type item]) first rest ...))]
      [(_ ([name sequence]) first rest ...)
       (let ([items ($clr-enumerator sequence)])
         (call-then-dispose items
           (lambda ()
             (let next ()
               (when (clr-call items MoveNext)
                 (let ([name (clr-ref items Current)]) first rest ...)
                 (next))))))])))
