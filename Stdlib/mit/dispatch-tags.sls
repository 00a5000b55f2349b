#!r6rs
;;; An object for each type, to dispatch on. See docs/libraries/mit.md.
(library (mit dispatch-tags)
  (export dispatch-tag built-in-dispatch-tag built-in-dispatch-tags record-type-dispatch-tag dispatch-tag?
          guarantee-dispatch-tag)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) $class-name $class-of fprintf make-mutex void)
          (only (sickle internal chez objects hashtables) make-weak-eq-hashtable)
          (only (sickle internal chez control threads) with-mutex)
          (only (sickle internal chez objects record-notation) record-writer))

  (define-record-type (tag make-tag dispatch-tag?)
    (nongenerative mit:dispatch-tag)
    (sealed #t)
    (opaque #t)
    (fields number names))

  (define tags-made 0)

  (define (new-tag names)
    (set! tags-made (+ tags-made 1))
    (make-tag tags-made names))

  ;; Pairs of a test and a tag.
  (define built-ins
    (map (lambda (entry) (cons (car entry) (new-tag (cdr entry))))
         `((,pair? pair list) (,null? null) (,boolean? boolean) (,number? number) (,symbol? symbol) (,string? string)
           (,char? char) (,vector? vector) (,bytevector? bytevector) (,procedure? procedure) (,port? port)
           (,hashtable? hashtable) (,eof-object? eof-object) (,(lambda (object) (eq? object (void))) unspecified))))

  ;; The other tags, by record type or .NET class.
  (define class-tags (make-weak-eq-hashtable))
  (define class-tags-lock (make-mutex))

  (define (class-tag class)
    (with-mutex class-tags-lock
      (or (hashtable-ref class-tags class #f)
          (let ([tag (new-tag (list ($class-name class)))])
            (hashtable-set! class-tags class tag)
            tag))))

  (define (dispatch-tag object)
    (cond [(assp (lambda (has-type?) (has-type? object)) built-ins) => cdr]
          [else (class-tag ($class-of object))]))

  (define (record-type-dispatch-tag type)
    (class-tag (check-argument 'record-type-dispatch-tag record-type-descriptor? type "a record-type descriptor")))

  (define (built-in-dispatch-tags)
    (map cdr built-ins))

  (define (built-in-dispatch-tag name)
    (or (find (lambda (tag) (memq name (tag-names tag))) (built-in-dispatch-tags))
        (assertion-violation 'built-in-dispatch-tag "not the name of a built-in dispatch tag" name)))

  (define (guarantee-dispatch-tag object caller)
    (check-argument caller dispatch-tag? object "a dispatch tag"))

  (record-writer (record-type-descriptor tag)
    (lambda (tag port write-part) (fprintf port "#[dispatch-tag ~a ~s]" (tag-number tag) (tag-names tag)))))
