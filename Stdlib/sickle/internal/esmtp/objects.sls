#!r6rs
;;; What is known of each C object. Programs hold handles to these; see (sickle internal esmtp handles).
(library (sickle internal esmtp objects)
  (export make-object object-address object-address-set! object-handle object-handle-set! object-root object-children
          object-running? object-running?-set! property property-set! keep-copy! free-copies! lend-copy
          messages-of nodes-of)
  (import (rnrs) (only (sickle internal core) foreign-free $foreign-copy) (only (sickle internal pointers) lend))

  ;; KIND is session, message, recipient, node or auth. ADDRESS is #f once the C object has gone. PARTS are the objects
  ;; that it owns, newest first. COPIES are the blocks of C memory that last as long as it does.
  (define-record-type (object new-object object?)
    (fields kind owner (mutable address) (mutable handle) (mutable parts) (mutable running?) (mutable copies)
            (mutable properties)))

  (define (make-object kind owner address)
    (let ([object (new-object kind owner address #f '() #f '() '())])
      (when owner (object-parts-set! owner (cons object (object-parts owner))))
      object))

  (define (object-root object) (if (object-owner object) (object-root (object-owner object)) object))

  (define (object-children object) (reverse (object-parts object)))

  (define (children-of-kind session kind)
    (filter (lambda (child) (eq? (object-kind child) kind)) (object-children session)))

  (define (messages-of session) (children-of-kind session 'message))
  (define (nodes-of session) (children-of-kind session 'node))

  ;; Each is #f until it is set.
  (define (property object key)
    (cond [(assoc key (object-properties object)) => cdr]
          [else #f]))

  (define (property-set! object key value)
    (let ([others (remp (lambda (entry) (equal? (car entry) key)) (object-properties object))])
      (object-properties-set! object (cons (cons key value) others))))

  (define (keep-copy! object bytes)
    (let ([address ($foreign-copy bytes)])
      (object-copies-set! object (cons address (object-copies object)))
      address))

  (define (free-copies! object)
    (for-each foreign-free (object-copies object))
    (object-copies-set! object '()))

  ;; A pointer to a copy of BYTES that is usable while OBJECT lives.
  (define (lend-copy object bytes)
    (lend (keep-copy! object bytes) (bytevector-length bytes) (lambda () (object-address object)))))
