#!r6rs
;;; Reads the conventions and types of a C function. Transformers call this; programs do not.
(library (sickle internal chez foreign signatures)
  (export parse-signature signature-conventions signature-parameters signature-result signature-has?
          signature-fixed-count signature->details function-signature)
  (import (rnrs) (only (sickle internal core) $foreign-kind $foreign-text-form)
          (sickle internal chez foreign ftypes))

  ;; A type is a symbol, (* . FTYPE) or (& . FTYPE). A convention is a symbol, or the number of fixed parameters.
  (define-record-type signature (fields conventions parameters result))

  (define (signature-has? signature . conventions)
    (exists (lambda (convention) (memq convention (signature-conventions signature))) conventions))

  ;; #f unless the function takes variable arguments.
  (define (signature-fixed-count signature) (find fixnum? (signature-conventions signature)))

  (define (parse-convention form convention parameter-count)
    (define (fixed count)
      (if (and (fixnum? count) (<= 1 count parameter-count))
          count
          (syntax-violation #f "the fixed parameters must number from one to all of them" form convention)))
    (syntax-case convention ()
      [#f '__cdecl]
      [(word count) (spelled? #'word '__varargs_after) (fixed (syntax->datum #'count))]
      [word (spelled? #'word '__varargs) (fixed 1)]
      [word
       (spelled? #'word '__cdecl '__stdcall '__com '__collect_safe '__atomic '__alloc '__errno '__get_last_error)
       (syntax->datum #'word)]
      [_ (syntax-violation #f "not a calling convention" form convention)]))

  ;; FIND gives the ftype of a name, or #f. One that is still being defined has no entry.
  (define (parse-type form type result? find)
    (define (refuse message) (syntax-violation #f message form type))
    (define (named name) (or (find name) (syntax-violation #f "not the name of an ftype" form name)))
    (syntax-case type ()
      [(mark name) (spelled? #'mark '*) (cons '* (named #'name))]
      [(mark name)
       (spelled? #'mark '&)
       (let ([passed (named #'name)])
         (cond [(not (ftype-entry passed)) (refuse "a type cannot be passed by value before it is defined")]
               [(memq (ftype-kind passed) '(array function)) (refuse "C cannot pass an array or a function by value")]
               [(zero? (ftype-size passed)) (refuse "an empty type cannot be passed by value")]
               [else (cons '& passed)]))]
      [name
       (identifier? #'name)
       (let ([found (find #'name)] [symbol (syntax->datum #'name)])
         (cond [(and found (ftype-entry found) (eq? (ftype-kind found) 'scalar)) (car (ftype-details found))]
               [(or ($foreign-kind symbol) ($foreign-text-form symbol)) symbol]
               [(memq symbol '(ptr scheme-object)) 'ptr]
               [(eq? symbol 'void) (if result? symbol (refuse "only a result can be void"))]
               [found (refuse "write (* name) to pass a pointer to this ftype, or (& name) to pass it by value")]
               [else (refuse "not a foreign type")]))]
      [_ (refuse "not a foreign type")]))

  (define (parse-signature form conventions parameters result find)
    (make-signature (map (lambda (convention) (parse-convention form convention (length parameters))) conventions)
                    (map (lambda (type) (parse-type form type #f find)) parameters)
                    (parse-type form result #t find)))

  (define (map-ftypes convert types)
    (map (lambda (type) (if (pair? type) (cons (car type) (convert (cdr type))) type)) types))

  (define (signature->details signature index-of)
    (cons (signature-conventions signature)
          (map-ftypes index-of (cons (signature-result signature) (signature-parameters signature)))))

  (define (function-signature function)
    (let* ([details (ftype-details function)]
           [types (map-ftypes (lambda (index) (ftype-part function index)) (cdr details))])
      (make-signature (car details) (cdr types) (car types)))))
