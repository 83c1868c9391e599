import type { Catalogue } from '../catalogue.js';

export const codes: Pick<Catalogue, 'findings' | 'code-errors' | 'finding-views'> = {
  findings: {
    'malformed-code.ndc':
      '«\u2068{code}\u2069\u200f» ليس رمز NDC (11 رقمًا، أو 10 بصيغة \u200e4-4-2 أو \u200e5-3-2 أو \u200e5-4-1).',
    'malformed-code.icd10cm': '«\u2068{code}\u2069\u200f» ليس رمز ICD-10-CM (من 3 إلى 7 خانات، مثل E11.9).',
    'malformed-code.icd10pcs': '«\u2068{code}\u2069\u200f» ليس رمز ICD-10-PCS (7 خانات، دون نقطة أو I أو O).',
    'malformed-code.loinc': '«\u2068{code}\u2069\u200f» ليس رمز LOINC (أرقام وشرطة ورقم تحقق، مثل \u200e2339-0).',
    'malformed-code.snomed': '«\u2068{code}\u2069\u200f» ليس رمز SNOMED CT (من 6 إلى 18 رقمًا، دون صفر في أوله).',
    'malformed-code.rxnorm': '«\u2068{code}\u2069\u200f» ليس رمز RxNorm (حتى 8 أرقام).',
    'malformed-code.cvx': '«\u2068{code}\u2069\u200f» ليس رمز CVX (حتى 3 أرقام).',
    'malformed-code.npi': '«\u2068{code}\u2069\u200f» ليس رمز NPI (10 أرقام، يبدأ بـ 1 أو 2).',
    'malformed-code.check-digit': '{system} {code} لا يطابق رقم التحقق، فأحد أرقامه خاطئ.',
    'malformed-code.not-a-concept': '{system} {code} معرّف لوصف أو علاقة، لا لمفهوم.',
    'malformed-code.number': '{system} {code} مكتوب كعدد. يتطلب FHIR نصًا يحفظ كل الأرقام.',
    'ambiguous-code': 'NDC {code} من 10 أرقام بلا شرطات، فقد يكون أيًا من \u2068{readings}\u2069\u200f.',
    'unusual-spelling': '{system} {code} ينبغي أن يُكتب \u2068{usual}\u2069\u200f.',
    'unknown-code': '{system} {code} غير موجود بحسب {source}.',
    'unknown-code.table': 'CVX {code} ليس من اللقاحات المعروفة هنا. فهو خاطئ أو أحدث من هذا الإصدار.',
    'inactive-code': '{system} {code} لم يعد نشطًا. ربما كان نشطًا عند إنشاء السجل.',
    'inactive-code.replaced': '{system} {code} لم يعد نشطًا. بديله \u2068{replacements}\u2069\u200f.',
    'not-billable': '{system} {code} عنوان فئة ولا يصلح للفوترة. استخدم رمزًا أدق تحته.',
    'drug-mismatch':
      'NDC {code} يقابل RxNorm {expected} بحسب {source}، لكن الرمز المجاور هو \u2068{beside}\u2069\u200f.',
    'missing-display': '{system} {code} بلا نص عرض. اسمه «{name}».',
    'display-mismatch': '{system} {code} معروض باسم «{display}»، لكن اسمه «{name}».',
    'not-checked': 'تعذّر فحص {system} {code}: لا يستطيع {source} تحديد وجوده.',
    'not-checked.failed': 'تعذّر فحص {system} {code}. {reason}',
    'not-checked.active': '{system} {code} موجود، لكن {source} لا يذكر إن كان نشطًا.',
    'not-checked.billable': '{system} {code} موجود، لكن {source} لا يذكر إن كان صالحًا للفوترة.',
    'not-checked.drug': 'تعذّرت مقارنة NDC {code} برمز RxNorm المجاور: لا يقدم {source} مقابلًا له.',
  },
  'code-errors': {
    'invalid-answer': 'لم يقدم {host} ردًا مقروءًا.',
    unauthorized: 'رفض {host} بيانات الاعتماد (HTTP {status}).',
    'rate-limited.quota': 'نفدت الحصة لدى {host}.',
    'invalid-option.url': 'يجب أن يكون عنوان خادم المصطلحات http أو https دون كلمة مرور.',
  },
  'finding-views': {
    summary: {
      zero: 'فحص الرموز: {count} ملاحظة',
      one: 'فحص الرموز: ملاحظة واحدة',
      two: 'فحص الرموز: ملاحظتان',
      few: 'فحص الرموز: {count} ملاحظات',
      many: 'فحص الرموز: {count} ملاحظة',
      other: 'فحص الرموز: {count} ملاحظة',
    },
    counts: 'رموز فُحصت بمصدر مصطلحات: {bySource}. بالصيغة فقط: {byFormat}. لم تُفحص: {notChecked}.',
    error: 'خطأ',
    warning: 'تحذير',
    information: 'ملاحظة',
  },
};
