#!r6rs
;;; Entries of fasl format 1, as another process wrote them. They must keep opening: never write them anew.
(import (chezscheme) (testing))

(define (hex . lines)
  (let ([digits (apply string-append lines)])
    (u8-list->bytevector
      (map (lambda (i) (string->number (substring digits (* 2 i) (* 2 (+ i 1))) 16))
           (iota (div (string-length digits) 2))))))

(define every-kind
  (hex "89534B4601000D02000030659676004C140E100401759401101112020C73746F7265642D706F696E740205706F696E74020178020179"
       "220C1C0320030303240303280703162C0304747970652373613532396265643933376434343738366262646335373939386439323166"
       "63302D300207756E6B6E6F776E02017A22093407382C03033C0303164017020001020A26636F6E646974696F6E22064C034C03030302"
       "0826736572696F757322065403545003030206266572726F7222065C035C580303166002042677686F020377686F2209680368500303"
       "6C0303167024026474030474797065237361353239626564393337643434373836626264633537393938643932316663302D31020161"
       "02016225037C8001840126028801840127021189C0B2CD3B28028180DBFEA2B3C8F573DD0385016629029801392A059C01091119212B"
       "0424A0012403101002017602017700090000000000000000401002016B010000000000000440102002051910210209111010850273BB"
       "0710020373796D100301670873746F7265642D67100602010210070109100801000000000000F83F1013101502100201651010100004"
       "080C101418304448788C0190019401A40115A801090910091109110911192129AC01B001B401B801BC01C0010BC401C801CC01D001D4"
       "01D801EE1DDC01E001E401E801EC01F001F401F801FC018002840288028C02900294020998029C02A00207A40203A8020FAC02130B"))

(define with-omissions
  (hex "89534B4601001B0000002FE3B98D010410020C73746F7265642D706F696E74230108160C04100B0001"))

(define as-lz4
  (hex "89534B460101190000001C08D78F00000000000009916F000105AC02610100FF15506161616100"))

(define as-gzip
  (hex "89534B4601011B000000BC3AF7070000000000000990785E6360645DC394380A1289050C001F897261"))

(define-record-type point (nongenerative stored-point) (fields x (mutable y)))
(define (restore bytes . externals) (fasl-read (open-bytevector-input-port bytes) 'load (list->vector externals)))
(define restored (restore every-kind))

(let-values ([(plain name constant ring weak ephemeron point child table problem set time date note)
              (apply values (vector->list restored))])
  (check plain
         (list -3 (expt 2 70) 2.5 -1/3 1+2i #\λ "sλ" 'sym (gensym "g" "stored-g") #vu8(1 2) (fxvector -5) (flvector 1.5)
               (box 1) (stencil-vector 2 'e) #t #f (void) (eof-object)))
  (check (list (uninterned-symbol? name) (immutable-vector? constant) (eq? (cdr ring) ring)) '(#t #t #t))
  (check (list (weak-pair? weak) (ephemeron-pair? ephemeron) weak) '(#t #t (1 . 2)))
  (check (list (point-x point) (point-y child) ((record-accessor (record-rtd child) 0) child)) '(1 4 5))
  (check (hashtable-ref table '(k) #f) 'v)
  (check (list (error? problem) (condition-who problem)) '(#t w))
  (check (map enum-set->list (list set (enum-set-universe set))) '((b) (a b)))
  (check (list (time-type time) (time-second time) (date-hour date) (date-zone-offset date)) '(time-duration 2 12 -60))
  (check (source-object-column (annotation-source note)) 4))
(check (point-x (car (restore with-omissions 'given))) 'given)
(check (map restore (list as-lz4 as-gzip)) (make-list 2 (make-string 300 #\a)))

;; Damage that the checksum does not reveal gives a datum or one of the reader's own conditions.
(define crc-table
  (vector-map (lambda (octet)
                (fold-left (lambda (sum bit) (fxxor (fxsrl sum 1) (if (fxodd? sum) #x82F63B78 0))) octet (iota 8)))
              (list->vector (iota 256))))

(define (seal! entry)
  (let add ([index 0] [sum #xFFFFFFFF])
    (cond [(= index 10) (add 14 sum)]
          [(= index (bytevector-length entry)) (bytevector-u32-set! entry 10 (fxxor sum #xFFFFFFFF) 'little) entry]
          [else (add (+ index 1)
                     (fxxor (fxsrl sum 8)
                            (vector-ref crc-table (fxand 255 (fxxor sum (bytevector-u8-ref entry index))))))])))

(define (handled? index change)
  (let ([entry (bytevector-copy every-kind)])
    (bytevector-u8-set! entry index (fxand 255 (change (bytevector-u8-ref entry index))))
    (guard (c [else (or (i/o-read-error? c) (assertion-violation? c))])
      (restore (seal! entry))
      #t)))

(check (seal! (bytevector-copy every-kind)) every-kind)
(check (remp (lambda (index) (for-all (lambda (change) (handled? index change)) (list add1 lognot)))
             (list-tail (iota (bytevector-length every-kind)) 14))
       '())

;; A generative type from elsewhere is made only once.
(check (eq? (record-rtd (vector-ref restored 7)) (record-rtd (vector-ref (restore every-kind) 7))) #t)

(finish)
