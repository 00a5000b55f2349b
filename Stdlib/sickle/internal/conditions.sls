#!r6rs
;;; Condition types: the form that defines them, and the standard ones, whose descriptors the runtime holds.
(library (sickle internal conditions)
  (export define-condition-type condition-predicate condition-accessor define-standard-type &condition
          &message make-message-condition message-condition? condition-message
          &irritants make-irritants-condition irritants-condition? condition-irritants
          &who make-who-condition who-condition? condition-who
          &warning make-warning warning?
          &serious make-serious-condition serious-condition?
          &error make-error error?
          &violation make-violation violation?
          &assertion make-assertion-violation assertion-violation?
          &non-continuable make-non-continuable-violation non-continuable-violation?
          &implementation-restriction make-implementation-restriction-violation implementation-restriction-violation?
          &lexical make-lexical-violation lexical-violation?
          &syntax make-syntax-violation syntax-violation? syntax-violation-form syntax-violation-subform
          &undefined make-undefined-violation undefined-violation?
          &no-infinities make-no-infinities-violation no-infinities-violation?
          &no-nans make-no-nans-violation no-nans-violation?
          &i/o make-i/o-error i/o-error?
          &i/o-read make-i/o-read-error i/o-read-error?
          &i/o-write make-i/o-write-error i/o-write-error?
          &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error? i/o-error-position
          &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
          &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
          &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
          &i/o-file-already-exists make-i/o-file-already-exists-error i/o-file-already-exists-error?
          &i/o-file-does-not-exist make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?
          &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
          &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
          &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char)
  (import (sickle internal core) (sickle internal derived) (sickle internal syntax) (only (sickle internal lists) map)
          (sickle internal record-definitions) (only (sickle internal record-forms) expand-condition-type))

  (define-syntax define-condition-type
    (lambda (form) (expand-condition-type form)))

  (define (condition-predicate type)
    ($require-condition-type 'condition-predicate type)
    (lambda (value) ($condition-has? value type)))

  (define (condition-accessor type accessor)
    ($require-condition-type 'condition-accessor type)
    (unless (procedure? accessor)
      (assertion-violation 'condition-accessor "not a procedure" accessor))
    (lambda (value) (accessor ($condition-component value type #f))))

  ;; Like define-condition-type, but it defines only syntax and procedures, so this library has nothing to run.
  (define-syntax define-standard-type
    (lambda (form)
      (define (define-type name fields options)
        #`(begin #,@(record-definitions name fields `((built-in . ,#`($standard-condition-type '#,name)) . ,options))))
      (syntax-case form ()
        [(_ root) (define-type #'root '() '())]
        [(_ name supertype constructor predicate (field accessor) ...)
         (define-type #'name
                      (map (lambda (id reader) (make-field id #f reader #f)) #'(field ...) #'(accessor ...))
                      `((condition . #t)
                        (parent . ,(type-description form #'supertype))
                        (constructor . ,#'constructor)
                        (predicate . ,#'predicate)))])))

  (define-standard-type &condition)
  (define-standard-type &message &condition make-message-condition message-condition? (message condition-message))
  (define-standard-type &irritants &condition
    make-irritants-condition irritants-condition? (irritants condition-irritants))
  (define-standard-type &who &condition make-who-condition who-condition? (who condition-who))
  (define-standard-type &warning &condition make-warning warning?)
  (define-standard-type &serious &condition make-serious-condition serious-condition?)
  (define-standard-type &error &serious make-error error?)
  (define-standard-type &violation &serious make-violation violation?)
  (define-standard-type &assertion &violation make-assertion-violation assertion-violation?)
  (define-standard-type &non-continuable &violation make-non-continuable-violation non-continuable-violation?)
  (define-standard-type &implementation-restriction &violation
    make-implementation-restriction-violation implementation-restriction-violation?)
  (define-standard-type &lexical &violation make-lexical-violation lexical-violation?)
  (define-standard-type &syntax &violation
    make-syntax-violation syntax-violation? (form syntax-violation-form) (subform syntax-violation-subform))
  (define-standard-type &undefined &violation make-undefined-violation undefined-violation?)
  (define-standard-type &no-infinities &implementation-restriction
    make-no-infinities-violation no-infinities-violation?)
  (define-standard-type &no-nans &implementation-restriction make-no-nans-violation no-nans-violation?)
  (define-standard-type &i/o &error make-i/o-error i/o-error?)
  (define-standard-type &i/o-read &i/o make-i/o-read-error i/o-read-error?)
  (define-standard-type &i/o-write &i/o make-i/o-write-error i/o-write-error?)
  (define-standard-type &i/o-invalid-position &i/o
    make-i/o-invalid-position-error i/o-invalid-position-error? (position i/o-error-position))
  (define-standard-type &i/o-filename &i/o make-i/o-filename-error i/o-filename-error? (filename i/o-error-filename))
  (define-standard-type &i/o-file-protection &i/o-filename make-i/o-file-protection-error i/o-file-protection-error?)
  (define-standard-type &i/o-file-is-read-only &i/o-file-protection
    make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)
  (define-standard-type &i/o-file-already-exists &i/o-filename
    make-i/o-file-already-exists-error i/o-file-already-exists-error?)
  (define-standard-type &i/o-file-does-not-exist &i/o-filename
    make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)
  (define-standard-type &i/o-port &i/o make-i/o-port-error i/o-port-error? (port i/o-error-port))
  (define-standard-type &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error?)
  (define-standard-type &i/o-encoding &i/o-port
    make-i/o-encoding-error i/o-encoding-error? (char i/o-encoding-error-char)))
