/**
 * Words that hint at what a column or a label stands for, in lower case and without accents. They are evidence, to be
 * weighed with the data's shape: a sheet in none of these words is still read, or asked about.
 */
export const VOCABULARY = {
  reader: `reader rdr rater observer obs annotator assessor grader judge examiner evaluator scorer appraiser pathologist
    radiologist reviewer operator clinician doctor dr physician surgeon nurse resident fellow student trainee technician
    sonographer cardiologist dermatologist therapist analyst coder user who prof junior senior novice initials befunder
    leser beobachter bewerter untersucher auswerter gutachter pathologe radiologe arzt lecteur observateur evaluateur
    examinateur operateur medecin juge pathologiste radiologue lector observador evaluador avaliador examinador leitor
    operador medico patologo patologista radiologo lettore osservatore valutatore operatore lezer beoordelaar waarnemer
    lasare bedomare granskare lukija arvioija oceniajacy obserwator hodnotitel pozorovatel ertekelo okuyucu gozlemci
    эксперт врач наблюдатель оценщик 读者 阅片者 观察者 评分者 医生 医师 読影者 評価者 観察者 検者 판독자 평가자`,
  case: `case lesion roi region field item image img scan nodule tumor tumour section core spot tooth segment vessel fall
    lasion bild cas caso lesao lesione imagen imagem immagine campo casus geval tapaus przypadek pripad eset olgu vaka
    случай 病例 症例 病変 증례`,
  /** What may be a case itself, or hold several. */
  holder: `patient pat pt pid subject subj sub usubjid subjid slide wsi specimen sample biopsy block animal mouse donor
    cluster site siteid centre center hospital clinic institution proband probe praparat objekttrager schnitt zentrum
    klinik standort sujet lame echantillon hopital paciente sujeto muestra amostra lamina portaobjetos centro paziente
    soggetto campione vetrino pasient potilas pacjent pacient beteg hasta пациент образец 患者 样本 切片 標本 환자`,
  modality: `modality mod method meth treatment platform device instrument technique scanner system assay mode modalitat
    methode verfahren gerat technik modalite appareil modalidad modalidade metodo tecnica dispositivo equipo modalita
    modaliteit metod metode metoda menetelma modszer yontem метод методика 方法 模态 手法 방법`,
  /** The names of methods themselves. */
  method: `roche abbott siemens philips aperio hamamatsu leica zeiss olympus omron beckman sysmex
    glass digital microscope micro optical virtual analog analogue film screen manual auto automatic automated
    semiauto visual aided unaided assisted unassisted cad conventional new old test current novel standard control ct
    cbct mri mr mrt irm pet spect us ultrasound echo xray dxa dexa oct mammo dbt ffdm cuff monitor meter machine sensor
    watch wearable app phone smartphone camera photo caliper calliper ruler tape goniometer lab laboratory poc poct
    analyzer analyser elisa pcr hplc ihc arterial venous capillary serum plasma invasive noninvasive oral rectal
    tympanic axillary wrist mercury oscillometric pulse oximeter ecg frozen glas mikroskop manuell automatisch neu alt
    verre numerique manuel manuelle automatique ancien nouveau vidrio vidro microscopio automatico nuevo novo antiguo
    antigo vetro digitale manuale nuovo vecchio digitaal handmatig nieuw oud cyfrowy szklo стекло цифровой`,
  score: `score value rating measurement measure result aval wert messwert ergebnis messung bewertung valeur mesure
    resultat valor puntuacion pontuacao medida resultado valore punteggio misura risultato waarde varde arvo tulos wynik
    wartosc hodnota ertek deger puan оценка значение результат балл 评分 分数 得分 测量值 測定値 スコア 점수`,
  replicate: `replicate replicat rep repl repeat repetition replication session round run trial attempt read reading
    reread pass occasion retest duplicate instance first second third wiederholung durchgang sitzung runde lesung seance
    essai lecture sesion repeticion ronda lectura sessao repeticao leitura sessione ripetizione lettura herhaling sessie
    ronde omgang toisto sesja powtorzenie opakovani tekrar повтор сессия 重复 回目`,
  /** What makes a second reading one of something else, not a repeat. */
  condition: `condition posture position visit timepoint phase stage period day week wk month dose parameter param paramcd
    variable marker analyte stain side eye left right pre post before after baseline followup event bedingung seite
    besuch visite visita condicion lado draft signed initial final earlier later previous prior original revised
    corrected edited preliminary provisional adjusted planned morning noon afternoon evening night rest exercise sitting
    standing supine admission discharge vorher nachher avant apres antes despues preop postop ipsilateral
    contralateral medial lateral anterior posterior proximal distal`,
  /** Short names of sides, chambers, phases, axes and receptors, which look like initials. */
  site: `l r lt rt le re od os ou ed es lv rv la ra ap tr cc si ml er pr`,
  /** What heads a column that says which quantity each row holds. */
  measure: `measure measurement measurand parameter param paramcd analyte metric quantity trait feature biomarker
    messgrosse merkmal parametre parametro`,
  /** The parts of a questionnaire. */
  item: `item question frage pregunta`,
  /** Different things to measure, which are no methods of measuring one. */
  quantity: `length width height depth thickness diameter area volume perimeter angle weight mass density systolic
    diastolic sbp dbp lange breite hohe tiefe durchmesser flache volumen longueur largeur hauteur longitud ancho altura
    girth circumference distance size vol uptake intensity temperature velocity speed force flexion extension abduction
    adduction rotation edv esv ef lvedv lvesv lvef fev fvc glucose cholesterol hdl ldl triglycerides creatinine
    hemoglobin haemoglobin hematocrit sodium potassium calcium waist hip gewicht umfang poids peso
    suvmax suvmean suvpeak`,
  reference: `histology histologie histologia nominal actual sollwert wahr vrai verdadero facit waarheid
    truth groundtruth gt gold goldstandard reference ref true consensus adjudicated referenz referenzwert
    wahrheit konsens verite referencia verdad consenso riferimento referentie referens эталон 金标准 真值 正解`,
  algorithm: `ai algorithm algo model cnn software computer ki ia algorithmus algorithme algoritmo алгоритм 算法`,
  summary: `summary statistics stats overview zusammenfassung ubersicht resume resumen riepilogo samenvatting
    total grandtotal subtotal sum mean means average avg median stdev stddev std deviation variance overall
    mittelwert mittel durchschnitt summe gesamt standardabweichung stabw moyenne mediane somme ecart ecarttype promedio
    mediana suma soma somma totale desviacion desvio deviazione gemiddelde totaal medel medelvarde gennemsnit keskiarvo
    srednia prumer atlag ortalama среднее итого 平均 均值 合计 合計 평균`,
  /** Statistics whose names may also be someone's name or initials. */
  statistic: `dp sd se sem cv min max minimum maximum range iqr var n count mw media diff difference delta bias ci`,
  difference: `diff difference differenz diferencia differenza verschil delta`,
  /** The figures of a paper's table of results. */
  printed: `lower upper low high limit limits loa lloa uloa bias ci icc ccc kappa estimate sd se lcl ucl`,
  /** What a laboratory's precision study varies, besides the day. */
  setting: `site lab laboratory run lot batch calibration`,
  covariate: `age sex gender year years date time timestamp duration seconds order index seq batch experience
    confidence quality difficulty comment comments notes complete bmi grade diagnosis alter geschlecht datum zeit dauer
    jahr reihenfolge charge erfahrung sexe annee duree ordre lot edad sexo fecha tiempo orden lote idade tempo ordem eta
    sesso leeftijd geslacht alder ika wiek plec vek yas возраст пол 年龄 年齢 性别 性別 나이`,
  /** Common given names, which tell two readers from two methods. */
  person: `aaron abby adam ahmed aisha alan albert alex alexander ali alice amir amy ana anders andre andrea andreas
    andrew andy angela ann anna anne anthony antonio arjun barbara bea ben bernd beth bill bo bob brian bruno carl carla
    carlos carmen carol caroline cat catherine charles charlie chen chloe chris christian claire clara claudia cy cyd dan
    dana daniel dave david deb dee diana diego dirk don ed eduardo elena eli elisa elizabeth ella emily emma eric erik
    erin eva eve fatima fay felix finn fiona francesco frank fred fritz gabriel gary george gina giovanni giulia grace
    greg greta gus hal hana hanna hannah hans harry heidi helen henry hiro hugo ian ida igor ines ingrid irene isabel
    ivan ivy jack jacob james jan jane javier jean jeff jen jennifer jens jessica jill jim jo joan joao joe johan john
    jon jonas jorge jose joseph juan judy julia julie kai karen karl kate katie ken kevin kim klaus lars laura lea lee
    lena leo li liam lily lin linda lisa liu liz louis luca lucas lucia lucy luis luke marc marco maria marie mario mark
    marta martin mary matt max maya meg mei mia michael michel miguel mike mohamed mohammed monica nancy ned nick nina
    noah nora olga oliver olivia omar oscar otto pablo pam paolo patel paul paula pedro pete peter petra phil pierre priya
    rachel raj ravi ray richard rita rob robert ron rosa ruth ryan sam sandra sara sarah scott simon smith sofia sophie
    stefan stephen steve sue susan sven ted thomas tim tina tom tony uma ursula uwe vera victor wang wei wendy william
    yuki zhang zoe`
} as const;
