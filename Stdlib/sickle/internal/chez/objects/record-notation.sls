#!r6rs
;;; How records are printed and read.
(library (sickle internal chez objects record-notation)
  (export print-record record-reader record-writer require-nongenerative-clause)
  (import (sickle internal core) (sickle internal derived))

  (define print-record ($print-record))
  (define require-nongenerative-clause ($require-nongenerative-clause))

  (define (default-writer record port write-part)
    (let ([type ($record-type record)])
      (put-string port "#[")
      (write-part ($record-printed-name type) port)
      (do ([index 0 (+ index 1)] [size ($record-type-size type)])
          [(= index size) (put-string port "]")]
        (put-string port " ")
        (write-part ($record-ref record type index size 'record-writer) port))))

  (define (check-type type)
    (unless (record-type-descriptor? type)
      (assertion-violation 'record-writer "not a record-type descriptor" type)))

  (define record-writer
    (case-lambda
      [(type)
       (check-type type)
       (or ($record-writer type) default-writer)]
      [(type writer)
       (check-type type)
       ($require-procedure 'record-writer writer)
       ($set-record-writer! type writer)])))
