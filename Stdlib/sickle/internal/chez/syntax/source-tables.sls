#!r6rs
;;; Tables keyed by source objects. Two are one key if they cover the same stretch of the same file.
(library (sickle internal chez syntax source-tables)
  (export make-source-table source-table? source-table-set! source-table-ref source-table-contains? source-table-cell
          source-table-delete! source-table-size source-table-dump put-source-table get-source-table!)
  (import (rnrs) (rnrs mutable-pairs) (sickle internal chez syntax annotations))

  ;; CELLS maps (path checksum start length) to (source-object . value).
  (define-record-type source-table
    (nongenerative)
    (sealed #t)
    (opaque #t)
    (fields cells)
    (protocol (lambda (new) (lambda () (new (make-hashtable equal-hash equal?))))))

  (define (cells-of who table)
    (unless (source-table? table) (assertion-violation who "not a source table" table))
    (source-table-cells table))

  (define (key-of who source)
    (unless (source-object? source) (assertion-violation who "not a source object" source))
    (let ([file (source-object-sfd source)] [start (source-object-bfp source)])
      (list (source-file-descriptor-path file) (source-file-descriptor-checksum file) start
            (- (source-object-efp source) start))))

  (define (find-cell who table source)
    (hashtable-ref (cells-of who table) (key-of who source) #f))

  (define (ensure-cell! who table source default)
    (or (find-cell who table source)
        (let ([cell (cons source default)])
          (hashtable-set! (source-table-cells table) (key-of who source) cell)
          cell)))

  (define (source-table-cell table source default)
    (ensure-cell! 'source-table-cell table source default))

  (define (source-table-set! table source value)
    (set-cdr! (ensure-cell! 'source-table-set! table source value) value))

  (define (source-table-ref table source default)
    (cond [(find-cell 'source-table-ref table source) => cdr]
          [else default]))

  (define (source-table-contains? table source)
    (pair? (find-cell 'source-table-contains? table source)))

  (define (source-table-delete! table source)
    (hashtable-delete! (cells-of 'source-table-delete! table) (key-of 'source-table-delete! source)))

  (define (source-table-size table)
    (hashtable-size (cells-of 'source-table-size table)))

  (define (entries who table)
    (let-values ([(keys cells) (hashtable-entries (cells-of who table))])
      (map (lambda (cell) (cons (car cell) (cdr cell))) (vector->list cells))))

  (define (source-table-dump table)
    (entries 'source-table-dump table))

  ;; The written form is (source-table (file PATH CHECKSUM (START LENGTH VALUE) ...) ...).
  (define (put-source-table port table)
    (define (file-form entry)
      (let ([key (key-of 'put-source-table (car entry))])
        `(file ,(car key) ,(cadr key) (,@(cddr key) ,(cdr entry)))))
    (put-datum port (cons 'source-table (map file-form (entries 'put-source-table table))))
    (put-char port #\newline))

  (define get-source-table!
    (case-lambda
      [(port table) (get-source-table! port table #f)]
      [(port table combine)
       (define (tagged? form tag least)
         (and (list? form) (> (length form) least) (eq? (car form) tag)))
       (define (entry? form)
         (and (list? form) (= (length form) 3) (fixnum? (car form)) (fixnum? (cadr form))))
       (define (file? form)
         (and (tagged? form 'file 2) (for-all entry? (cdddr form))))
       (define (merge! file start length value)
         (let* ([source (make-source-object file start (+ start length))]
                [old (and combine (find-cell 'get-source-table! table source))])
           (source-table-set! table source (if old (combine (cdr old) value) value))))
       (cells-of 'get-source-table! table)
       (unless (or (not combine) (procedure? combine))
         (assertion-violation 'get-source-table! "not a procedure or #f" combine))
       (let ([form (get-datum port)])
         (unless (and (tagged? form 'source-table 0) (for-all file? (cdr form)))
           (assertion-violation 'get-source-table! "the port does not hold a source table" port))
         (for-each (lambda (form)
                     (let ([file (source-file-descriptor (cadr form) (caddr form))])
                       (for-each (lambda (entry) (apply merge! file entry)) (cdddr form))))
                   (cdr form)))])))
